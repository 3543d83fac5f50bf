//go:build install && linux

package installtest

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/internal/marker"
)

func run(t *testing.T, folder string, args ...string) string {
	t.Helper()
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir = folder
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", args, err, output)
	}
	return strings.TrimSpace(string(output))
}

// released returns the file for this machine that has an extension, and the version in its name.
func released(t *testing.T, extension string) (path, version string) {
	paths, _ := filepath.Glob(filepath.Join(marker.Root(), "dist", "goodlsp_*_linux_"+runtime.GOARCH+extension))
	if len(paths) != 1 {
		t.Fatalf(`dist has %d %s files for this machine; run "make release"`, len(paths), extension)
	}
	return paths[0], strings.Split(filepath.Base(paths[0]), "_")[1]
}

// try has an installed binary pass the examples, and find a mistake that is put into one.
func try(t *testing.T, binary, examples, version string) {
	if got := run(t, examples, binary, "--version"); got != "goodlsp "+version {
		t.Errorf("it says %q, want version %s", got, version)
	}
	run(t, examples, binary, "check")
	if err := os.WriteFile(filepath.Join(examples, "statechart", "wrong.tgraph"), []byte("lonely: transition;"), 0o644); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(binary, "check", examples)
	if output, _ := cmd.Output(); cmd.ProcessState.ExitCode() != 1 || !strings.Contains(string(output), "[cardinality]") {
		t.Errorf("a wrong graph gives %v:\n%s", cmd.ProcessState, output)
	}
}

func TestArchive(t *testing.T) {
	folder := t.TempDir()
	path, version := released(t, ".tar.gz")
	run(t, folder, "tar", "-xzf", path)
	try(t, filepath.Join(folder, "goodlsp"), filepath.Join(folder, "examples"), version)
}

func TestDebianPackage(t *testing.T) {
	folder := t.TempDir()
	path, version := released(t, ".deb")
	run(t, folder, "dpkg-deb", "--extract", path, ".")
	try(t, filepath.Join(folder, "usr/bin/goodlsp"), filepath.Join(folder, "usr/share/doc/goodlsp/examples"), version)
}

// TestGoInstall has git serve the module's address from a tagged clone, and takes dependencies from the module cache.
func TestGoInstall(t *testing.T) {
	const module = "github.com/goodlsp/goodlsp"
	folder := t.TempDir()
	run(t, folder, "git", "clone", "--quiet", marker.Root(), "clone")
	run(t, folder, "git", "-C", "clone", "tag", "--force", "v0.99.0")
	for name, value := range map[string]string{
		"GIT_CONFIG_COUNT":   "1",
		"GIT_CONFIG_KEY_0":   "url.file://" + folder + "/clone.insteadOf",
		"GIT_CONFIG_VALUE_0": "https://" + module,
		"GIT_ALLOW_PROTOCOL": "file",
		"GOPROXY":            "file://" + run(t, folder, "go", "env", "GOMODCACHE") + "/cache/download",
		"GONOPROXY":          module,
		"GOSUMDB":            "off",
		"GOMODCACHE":         filepath.Join(folder, "modules"),
		"GOFLAGS":            "-modcacherw -trimpath",
		"CGO_ENABLED":        "0",
		"GOBIN":              folder,
	} {
		t.Setenv(name, value)
	}
	run(t, folder, "go", "install", module+"/cmd/goodlsp@v0.99.0")
	try(t, filepath.Join(folder, "goodlsp"), filepath.Join(folder, "clone", "examples"), "0.99.0")
}
