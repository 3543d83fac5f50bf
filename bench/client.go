package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

type object = map[string]any

// A client drives any language server over stdio. It reads only when it waits, so it takes no core from the server.
type client struct {
	process  *exec.Cmd
	in       io.WriteCloser
	out      *textproto.Reader
	lastID   int
	versions map[string]int
}

type message struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  json.RawMessage
}

func (b *bench) ours() *client { return launch(b.goodlsp, "--stdio") }

func (b *bench) peer(name string) *client {
	return launch("node", filepath.Join(b.peers, "node_modules", ".bin", name), "--stdio")
}

const jsonServer, prismaServer = "vscode-json-language-server", "prisma-language-server"

func launch(command ...string) *client {
	c := &client{process: exec.Command(command[0], command[1:]...), versions: map[string]int{}}
	c.process.Env = append(os.Environ(), "CHECKPOINT_DISABLE=1") // Prisma's telemetry
	c.in, c.out = must(c.process.StdinPipe()), textproto.NewReader(bufio.NewReaderSize(must(c.process.StdoutPipe()), 1<<16))
	check(c.process.Start())
	return c
}

// initialize opens no folder, so that each server checks only what it is given. With pull, the client asks for diagnostics.
func (c *client) initialize(pull bool) *client {
	document := object{"publishDiagnostics": object{"versionSupport": true}, "hover": object{"contentFormat": []string{"markdown"}}}
	document["completion"] = object{"completionList": object{"itemDefaults": []string{"editRange"}}} // as VS Code says
	if pull {
		document["diagnostic"] = object{}
	}
	c.call("initialize", object{"processId": nil, "rootUri": nil, "capabilities": object{"textDocument": document}})
	c.notify("initialized", object{})
	return c
}

// stop ends the server, and returns the peak of its resident memory.
func (c *client) stop() bytes {
	status := must(os.ReadFile(fmt.Sprintf("/proc/%d/status", c.process.Process.Pid)))
	check(c.process.Process.Kill())
	_ = c.process.Wait() // it was killed
	return 1024 * bytes(must(strconv.Atoi(string(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)[1]))))
}

func (c *client) send(m object) {
	m["jsonrpc"] = "2.0"
	body := must(json.Marshal(m))
	must(fmt.Fprintf(c.in, "Content-Length: %d\r\n\r\n%s", len(body), body))
}

func (c *client) notify(method string, params any) {
	c.send(object{"method": method, "params": params})
}

// await reads messages until one is wanted, and answers the server's requests with nothing.
func (c *client) await(wanted func(*message) bool) *message {
	watchdog := time.AfterFunc(5*time.Minute, func() { _ = c.process.Process.Kill() })
	defer watchdog.Stop()
	for {
		body := make([]byte, must(strconv.Atoi(must(c.out.ReadMIMEHeader()).Get("Content-Length"))))
		must(io.ReadFull(c.out.R, body))
		m := &message{}
		if check(json.Unmarshal(body, m)); m.Method != "" && m.ID != nil {
			c.send(object{"id": m.ID, "result": nil})
		} else if wanted(m) {
			return m
		}
	}
}

func (c *client) call(method string, params any) json.RawMessage {
	c.lastID++
	c.send(object{"id": c.lastID, "method": method, "params": params})
	reply := c.await(func(m *message) bool { return m.Method == "" && string(m.ID) == strconv.Itoa(c.lastID) })
	expect(reply.Error == nil, "%s: %s", method, reply.Error)
	return reply.Result
}

func uri(path string) string { return "file://" + filepath.ToSlash(path) }

func (c *client) open(path string) {
	c.versions[path] = 1
	c.notify("textDocument/didOpen", object{"textDocument": object{
		"uri": uri(path), "languageId": filepath.Ext(path)[1:], "version": 1, "text": string(must(os.ReadFile(path))),
	}})
}

// A place is a line and a column, from 0.
type place struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

func (p place) right(columns int) place { return place{p.Line, p.Character + columns} }

// after returns the place that follows the first occurrence of some text.
func after(text, wanted string) place {
	before := text[:strings.Index(text, wanted)+len(wanted)]
	return place{strings.Count(before, "\n"), utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])}
}

func (c *client) change(path string, from, to place, text string) {
	c.versions[path]++
	c.notify("textDocument/didChange", object{
		"textDocument":   object{"uri": uri(path), "version": c.versions[path]},
		"contentChanges": []object{{"range": object{"start": from, "end": to}, "text": text}},
	})
}

func (c *client) at(method, path string, p place) json.RawMessage {
	return c.call("textDocument/"+method, object{"textDocument": object{"uri": uri(path)}, "position": p})
}

// published waits for the diagnostics of the present version of a file, until their number is right.
func (c *client) published(path string, right func(count int) bool) {
	c.await(func(m *message) bool {
		var params struct {
			URI         string
			Version     *int
			Diagnostics []struct{}
		}
		if m.Method != "textDocument/publishDiagnostics" {
			return false
		}
		check(json.Unmarshal(m.Params, &params))
		return params.URI == uri(path) && (params.Version == nil || *params.Version == c.versions[path]) && right(len(params.Diagnostics))
	})
}

func exactly(wanted int) func(int) bool { return func(count int) bool { return count == wanted } }

func some(count int) bool { return count > 0 }

func anyNumber(int) bool { return true }

// pull asks for the diagnostics of a file, which must be of some number.
func (c *client) pull(path string, wanted int) {
	var report struct{ Items []struct{} }
	check(json.Unmarshal(c.call("textDocument/diagnostic", object{"textDocument": object{"uri": uri(path)}}), &report))
	expect(len(report.Items) == wanted, "%d diagnostics in %s, not %d", len(report.Items), path, wanted)
}

// count evaluates a query whose value is a number.
func (c *client) count(path, expression string) int {
	var answer struct{ Value int }
	check(json.Unmarshal(c.call("workspace/executeCommand", object{
		"command": "goodlsp.query", "arguments": []object{{"uri": uri(path), "expression": expression}},
	}), &answer))
	return answer.Value
}
