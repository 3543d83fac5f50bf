//go:build install && linux

package installtest

import (
	"archive/zip"
	"bytes"
	"debug/buildinfo"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/goodlsp/goodlsp/internal/marker"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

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
	must(t, os.WriteFile(filepath.Join(examples, "statechart", "wrong.tgraph"), []byte("lonely: transition;"), 0o644))
	cmd := exec.Command(binary, "check", examples)
	if output, _ := cmd.Output(); cmd.ProcessState.ExitCode() != 1 || !strings.Contains(string(output), "[cardinality]") {
		t.Errorf("a wrong graph gives %v:\n%s", cmd.ProcessState, output)
	}
}

func TestArchive(t *testing.T) {
	folder := t.TempDir()
	path, version := released(t, ".tar.gz")
	run(t, folder, "tar", "-xzf", path)
	folder = filepath.Join(folder, strings.TrimSuffix(filepath.Base(path), ".tar.gz"))
	try(t, filepath.Join(folder, "goodlsp"), filepath.Join(folder, "examples"), version)
}

func TestDebianPackage(t *testing.T) {
	folder := t.TempDir()
	path, version := released(t, ".deb")
	run(t, folder, "dpkg-deb", "--extract", path, ".")
	run(t, folder, "bash", "-n", "usr/share/bash-completion/completions/goodlsp")
	try(t, filepath.Join(folder, "usr/bin/goodlsp"), filepath.Join(folder, "usr/share/doc/goodlsp/examples"), version)
}

// TestEachPlatform looks into the archives and extensions, most of which cannot run here.
func TestEachPlatform(t *testing.T) {
	_, version := released(t, ".tar.gz")
	stem, inVSCode := "goodlsp_"+version+"_", strings.NewReplacer("windows", "win32", "amd64", "x64", "_", "-")
	for _, platform := range []string{"linux_amd64", "linux_arm64", "darwin_amd64", "darwin_arm64", "windows_amd64", "windows_arm64"} {
		t.Run(platform, func(t *testing.T) {
			binary, packing := "goodlsp", ".tar.gz"
			if strings.HasPrefix(platform, "windows") {
				binary, packing = "goodlsp.exe", ".zip"
			}
			archive, err := fs.Sub(unpacked(t, stem+platform+packing), stem+platform)
			must(t, err)
			wantBinary(t, archive, binary, platform)
			wantText(t, archive, "LICENSE", "MIT")
			wantText(t, archive, "completions/goodlsp.zsh", "#compdef goodlsp")
			wantText(t, archive, "THIRD_PARTY_LICENSES", "Apache License")

			extension := unpacked(t, stem+inVSCode.Replace(platform)+".vsix")
			wantBinary(t, extension, "extension/server/"+binary, platform)
			wantText(t, extension, "extension/LICENSE.txt", "MIT")
			wantText(t, extension, "extension/THIRD_PARTY_LICENSES", "==== vscode-languageclient ====")
			wantText(t, extension, "extension.vsixmanifest", `TargetPlatform="`+inVSCode.Replace(platform)+`"`)
		})
	}
}

// unpacked returns the content of a file in dist.
func unpacked(t *testing.T, name string) fs.FS {
	path := filepath.Join(marker.Root(), "dist", name)
	if strings.HasSuffix(name, ".tar.gz") {
		folder := t.TempDir()
		run(t, folder, "tar", "-xzf", path)
		return os.DirFS(folder)
	}
	archive, err := zip.OpenReader(path)
	must(t, err)
	t.Cleanup(func() { _ = archive.Close() })
	return archive
}

func wantText(t *testing.T, files fs.FS, name, text string) {
	if content, err := fs.ReadFile(files, name); !bytes.Contains(content, []byte(text)) {
		t.Errorf("%s lacks %q: %v", name, text, err)
	}
}

func wantBinary(t *testing.T, files fs.FS, name, platform string) {
	content, err := fs.ReadFile(files, name)
	must(t, err)
	built, err := buildinfo.Read(bytes.NewReader(content))
	must(t, err)
	system, processor, _ := strings.Cut(platform, "_")
	for key, value := range map[string]string{"GOOS": system, "GOARCH": processor, "CGO_ENABLED": "0"} {
		if !slices.Contains(built.Settings, debug.BuildSetting{Key: key, Value: value}) {
			t.Errorf("%s was not built with %s=%s", name, key, value)
		}
	}
	if info, err := fs.Stat(files, name); err != nil || info.Mode()&0o111 != 0o111 {
		t.Errorf("%s is not executable: %v", name, err)
	}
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
