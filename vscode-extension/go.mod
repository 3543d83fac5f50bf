// No Go code of ours is here. This file keeps ./... out of node_modules, which has some.
module github.com/goodlsp/goodlsp/vscode-extension

go 1.26
