//go:build unix

package replace_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/cmd/goodlsp/internal/replace"
)

var large = strings.Repeat("new ", 4<<20)

// With REPLACE set, the test binary is a process that replaces that file until it fails or is killed.
func TestMain(m *testing.M) {
	for path := os.Getenv("REPLACE"); path != ""; {
		if err := replace.File(path, large); err != nil {
			fmt.Println(err)
			os.Exit(1)
		}
	}
	m.Run()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func oldFile(t *testing.T) (folder, path string) {
	folder = t.TempDir()
	path = filepath.Join(folder, "a.er")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	return folder, path
}

func read(t *testing.T, path string) string {
	content, err := os.ReadFile(path)
	must(t, err)
	return string(content)
}

func TestModeAndLinksStay(t *testing.T) {
	folder, path := oldFile(t)
	must(t, os.Chmod(path, 0o751))
	for link, target := range map[string]string{"link": "a.er", "dangling": "new.er"} {
		must(t, os.Symlink(target, filepath.Join(folder, link)))
		must(t, replace.File(filepath.Join(folder, link), "new"))
		if got := read(t, filepath.Join(folder, target)); got != "new" {
			t.Errorf("%s holds %q", target, got)
		}
	}
	if info, err := os.Stat(path); err != nil || info.Mode() != 0o751 {
		t.Errorf("the file is now %v, %v", info, err)
	}
}

func TestKillLosesNothing(t *testing.T) {
	folder, path := oldFile(t)
	cmd := exec.Command(os.Args[0])
	cmd.Env = append(os.Environ(), "REPLACE="+path)
	must(t, cmd.Start())
	// The kill comes as soon as writing shows in the folder.
	for writing := false; !writing; {
		entries, _ := os.ReadDir(folder)
		writing = len(entries) > 1 || read(t, path) != "old"
	}
	must(t, cmd.Process.Kill())
	_ = cmd.Wait()
	if got := read(t, path); got != "old" && got != large {
		t.Errorf("the file is left with %d bytes", len(got))
	}
}
