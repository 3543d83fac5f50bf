// Package diagram tests the exported diagrams with the programs that read them. Its tests
// need Graphviz's dot, node and npm on PATH, install Mermaid beside themselves, and run with
//
//	go test -tags editors ./editortest/diagram
package diagram
