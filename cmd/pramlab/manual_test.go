package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// followPage saves each go block under the name of its package, and runs the commands of each
// console block. What follows a command must be in its output, with gaps only at "...".
func followPage(t *testing.T, path string) (dir string, commands int) {
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	dir = t.TempDir()
	for _, block := range regexp.MustCompile("(?s)```(go|console)\n(.*?)```").FindAllStringSubmatch(string(page), -1) {
		if block[1] == "go" {
			if name := regexp.MustCompile(`(?m)^package (\w+)`).FindStringSubmatch(block[2]); name != nil {
				if err := os.WriteFile(filepath.Join(dir, name[1]+".pram"), []byte(block[2]), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			continue
		}
		for _, step := range strings.Split("\n"+block[2], "\n$ ")[1:] {
			command, want, _ := strings.Cut(strings.TrimSpace(step), "\n")
			if _, err := exec.LookPath("z3"); err != nil && strings.HasPrefix(command, "pramlab verify") {
				continue
			}
			shell := exec.CommandContext(t.Context(), "sh", "-c", command)
			shell.Dir = dir
			output, _ := shell.CombinedOutput() // some are meant to fail
			pattern := strings.ReplaceAll(regexp.QuoteMeta(want+"\n"), `\.\.\.`+"\n", `(?:.*\n)*`)
			if commands++; want == "" && len(output) > 0 || want != "" && !regexp.MustCompile(`\A`+pattern).Match(output) {
				t.Errorf("$ %s\n%s\nwant\n%s", command, output, want)
			}
		}
	}
	return dir, commands
}

func TestTheManualsExamples(t *testing.T) {
	t.Parallel()
	pages, _ := filepath.Glob("../../docs/*/*.md")
	if len(pages) == 0 {
		t.Fatal("there are no pages")
	}
	for _, path := range pages {
		name := strings.TrimPrefix(filepath.ToSlash(path), "../../docs/")
		t.Run(name, func(t *testing.T) {
			dir, commands := followPage(t, path)
			switch name {
			case "findings/README.md", "reference/performance.md", "guides/compile.md": // theirs take long
			case "guides/tutorial.md":
				for _, folder := range []string{"sums", "stretches"} {
					if drawn, err := os.ReadFile(filepath.Join(dir, folder, "span.svg")); commands < 10 || !strings.Contains(string(drawn), "c · log n") {
						t.Errorf("%d commands ran, or they drew no bound in %s: %v", commands, folder, err)
					}
				}
			default:
				if commands == 0 {
					t.Error("the page has no console block, to open it with an example")
				}
			}
		})
	}
}
