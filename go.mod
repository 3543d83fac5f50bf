module github.com/goodlsp/goodlsp

go 1.26
