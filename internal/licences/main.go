// Licences prints the licences of all that is linked into goodlsp on any system, and then those in the folders
// that its arguments name. A folder without one is an error. Run it in the root of the repository.
package main

import (
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`)

func main() {
	log.SetFlags(0)
	if err := printAll(os.Stdout, os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func printAll(out io.Writer, packages []string) error {
	folders, err := linked()
	if err != nil {
		return err
	}
	for _, folder := range packages {
		parts := strings.Split(filepath.ToSlash(folder), "node_modules/")
		folders[parts[len(parts)-1]] = folder
	}
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		text, err := licencesIn(folders[name])
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(out, "==== %s ====\n\n%s\n", name, text); err != nil {
			return err
		}
	}
	return nil
}

// linked returns the folders of Go itself and of the modules in the binary, by name.
func linked() (map[string]string, error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
	folders := map[string]string{}
	for _, system := range []string{"linux", "darwin", "windows"} {
		list := exec.Command("go", "list", "-deps", "-f", format, "./cmd/goodlsp")
		list.Env, list.Stderr = append(os.Environ(), "GOOS="+system), os.Stderr
		output, err := list.Output()
		if err != nil {
			return nil, fmt.Errorf("cannot list the modules: %w", err)
		}
		for line := range strings.Lines(string(output)) {
			name, folder, _ := strings.Cut(strings.TrimSpace(line), " ")
			folders[name] = folder
		}
	}
	folders["Go"] = folders["golang.org/x/sys"] // the same licence, which not every installation of Go has in its root
	return folders, nil
}

func licencesIn(folder string) ([]byte, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var all []byte
	for _, entry := range entries {
		if entry.IsDir() || !licenceName.MatchString(entry.Name()) {
			continue
		}
		text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err != nil {
			return nil, err
		}
		all = append(all, text...)
	}
	if all == nil {
		return nil, fmt.Errorf("%s holds no licence", folder)
	}
	return all, nil
}
