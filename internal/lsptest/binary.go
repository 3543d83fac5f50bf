// Package lsptest is an editor for tests. It drives the real binary over stdio, and
// decodes the answers with the types of github.com/tliron/glsp, which the server does not use.
//
//	editor := lsptest.Start(t, lsptest.Options{Folder: lsptest.Unpack(t, archive)})
//	editor.Open("a.er")
//	hover := lsptest.Ask[*protocol.Hover](editor, "textDocument/hover", editor.At("a.er", "isA ‸blob"))
package lsptest

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"
	"testing"

	"github.com/goodlsp/goodlsp/internal/marker"
)

var binaryFolder string

// Main runs the tests of a package, and then removes the binary. Call it from TestMain.
func Main(m *testing.M) {
	defer func() { _ = os.RemoveAll(binaryFolder) }()
	m.Run()
}

var build = sync.OnceValues(func() (path string, err error) {
	if binaryFolder, err = os.MkdirTemp("", "goodlsp-test"); err != nil {
		return "", err
	}
	if path = filepath.Join(binaryFolder, "goodlsp"); runtime.GOOS == "windows" {
		path += ".exe"
	}
	command := exec.Command("go", "build", fmt.Sprint("-race=", race), "-o", path, "./cmd/goodlsp")
	command.Dir = marker.Root()
	if output, err := command.CombinedOutput(); err != nil {
		return "", fmt.Errorf("cannot build the server: %w\n%s", err, output)
	}
	return path, noteSources()
})

// noteSources lists the folders that the binary is built from. Only what a test has looked at itself keeps
// "go test" from repeating a cached result, and most tests do not import what they run.
func noteSources() error {
	for _, folder := range []string{"cmd", "lsp", "check", "syntax", "internal"} {
		if err := filepath.WalkDir(filepath.Join(marker.Root(), folder), func(_ string, _ fs.DirEntry, err error) error { return err }); err != nil {
			return err
		}
	}
	return nil
}

// Binary returns the path of goodlsp, which is built once, and with the race detector if the tests are.
func Binary(t testing.TB) string {
	t.Helper()
	path, err := build()
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// PutOnPath puts the Binary first on PATH for the rest of the test.
func PutOnPath(t *testing.T) {
	t.Helper()
	t.Setenv("PATH", filepath.Dir(Binary(t))+string(os.PathListSeparator)+os.Getenv("PATH"))
}

// Unpack writes the files of a text archive to a new folder, and returns its real path.
func Unpack(t testing.TB, archive string) string {
	t.Helper()
	return marker.Parse("", archive).Unpack(t)
}
