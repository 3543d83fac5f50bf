package lsptest

import (
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

// Options say what sort of editor to be.
type Options struct {
	// Folder is what the names of files are relative to. It is the workspace, unless Params say otherwise.
	Folder string
	// Capabilities are those of the client, as JSON. Without them it has none.
	Capabilities string
	// Params are further members of the parameters of initialize.
	Params Object
	// Args are further arguments of the binary.
	Args []string
}

// An Editor is a client with some open documents. It counts columns in UTF-16.
//
// Its methods name a file by its path within the folder, with slashes, or by a URI.
type Editor struct {
	Connection
	// Initialized is the result of initialize.
	Initialized json.RawMessage
	// ProcessID is that of the binary.
	ProcessID int

	folder    string
	documents map[string]*document
	published map[string]protocol.PublishDiagnosticsParams
	order     []string
	status    chan int
}

type document struct {
	text    string
	version int
}

// Start runs the binary, and initializes it. The end of the test ends it.
func Start(t testing.TB, options Options) *Editor {
	t.Helper()
	e := Launch(t, options)
	e.Initialize(options)
	return e
}

// Launch runs the binary, and sends nothing. A bug that it logs fails the test.
func Launch(t testing.TB, options Options) *Editor {
	t.Helper()
	command, log := exec.Command(Binary(t), append([]string{"--stdio"}, options.Args...)...), &bytes.Buffer{}
	in, err := command.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	out, output := io.Pipe()
	command.Stdout, command.Stderr = output, log
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	e := Connect(t, in, out, options.Folder)
	e.ProcessID = command.Process.Pid
	go func() {
		_ = command.Wait() // the status says it all
		_ = output.Close()
		e.status <- command.ProcessState.ExitCode()
		close(e.status)
	}()
	t.Cleanup(func() {
		defer time.AfterFunc(patience, func() { _ = command.Process.Kill() }).Stop()
		e.Hangup()
		for range e.status {
			continue
		}
		if strings.Contains(log.String(), "goroutine ") || t.Failed() && log.Len() > 0 {
			t.Errorf("the server logged:\n%s", log)
		}
	})
	return e
}

// Connect returns an editor for a server that is running already.
func Connect(t testing.TB, in io.WriteCloser, out io.Reader, folder string) *Editor {
	e := &Editor{folder: folder, documents: map[string]*document{}, published: map[string]protocol.PublishDiagnosticsParams{}, status: make(chan int, 1)}
	e.t, e.in, e.news, e.observe = t, in, make(chan struct{}), e.record
	e.answers = map[string]any{}
	go e.read(out)
	return e
}

// Initialize sends initialize and initialized.
func (e *Editor) Initialize(options Options) {
	e.t.Helper()
	params := Object{"processId": nil, "rootUri": nil, "capabilities": Object{}}
	if options.Folder != "" {
		params["rootUri"] = e.URI("")
	}
	if options.Capabilities != "" {
		params["capabilities"] = json.RawMessage(options.Capabilities)
	}
	maps.Copy(params, options.Params)
	e.Initialized = Ask[json.RawMessage](e, "initialize", params)
	e.Notify("initialized", Object{})
}

// Hangup ends the server's input.
func (e *Editor) Hangup() { _ = e.in.Close() }

// Status waits for the binary to end, and returns its exit status.
func (e *Editor) Status() int {
	e.t.Helper()
	select {
	case status := <-e.status:
		return status
	case <-time.After(patience):
		e.t.Fatal("the server does not end")
		return 0
	}
}

// Path returns where a file is on disk.
func (e *Editor) Path(name string) string { return filepath.Join(e.folder, filepath.FromSlash(name)) }

// URI returns that of a file.
func (e *Editor) URI(name string) string {
	if strings.Contains(name, ":") {
		return name
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(e.Path(name)), "/")}).String()
}

// Name returns the path within the folder that a URI stands for, or else the URI.
func (e *Editor) Name(uri string) string {
	if rest, within := strings.CutPrefix(uri, e.URI("")+"/"); within {
		if name, err := url.PathUnescape(rest); err == nil {
			return name
		}
	}
	return uri
}

// Save writes a file on disk, and tells the server nothing.
func (e *Editor) Save(name, text string) {
	e.t.Helper()
	err := os.MkdirAll(filepath.Dir(e.Path(name)), 0o755)
	if err == nil {
		err = os.WriteFile(e.Path(name), []byte(text), 0o644)
	}
	if err != nil {
		e.t.Fatal(err)
	}
}
