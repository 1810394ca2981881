// Package licences gathers the notices that must go with a build.
package licences

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var notice = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)([-.][\w-]+)?(\.txt|\.md)?$`)

// Of returns the notices in a folder, under a heading. It is an error if there are none.
func Of(name, dir string) ([]byte, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var all bytes.Buffer
	for _, entry := range entries {
		if entry.IsDir() || !notice.MatchString(entry.Name()) || filepath.Ext(entry.Name()) == ".go" {
			continue
		}
		text, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		if err != nil {
			return nil, err
		}
		fmt.Fprintf(&all, "==== %s: %s ====\n\n%s\n\n", name, entry.Name(), bytes.TrimSpace(text))
	}
	if all.Len() == 0 {
		return nil, fmt.Errorf("%s has no licence in %s", name, dir)
	}
	return all.Bytes(), nil
}

// OfCommand returns the notices of Go, and of each module that a command imports under these variables.
func OfCommand(command string, env ...string) ([]byte, error) {
	list := exec.Command("go", "list", "-deps", "-f", "{{with .Module}}{{.Path}}\t{{.Dir}}{{else}}Go\t{{.Root}}{{end}}", command)
	list.Env, list.Stderr = append(os.Environ(), env...), os.Stderr
	listed, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	var all []byte
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(listed)))) {
		name, dir, _ := strings.Cut(strings.TrimSpace(line), "\t")
		text, err := Of(name, dir)
		if err != nil && name == "Go" { // some distributions keep it elsewhere
			text, err = []byte("==== Go ====\n\nCopyright 2009 The Go Authors, under the BSD licence at https://go.dev/LICENSE\n\n"), nil
		}
		if err != nil {
			return nil, err
		}
		all = append(all, text...)
	}
	return all, nil
}
