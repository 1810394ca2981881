package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestTutorial takes each go block as the new sum.pram, and runs the commands of each
// console block. What follows a command must be in its output, with gaps only at "...".
func TestTutorial(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../../docs/guides/tutorial.md")
	if err != nil {
		t.Fatal(err)
	}
	dir, commands := t.TempDir(), 0
	for _, block := range regexp.MustCompile("(?s)```(go|console)\n(.*?)```").FindAllStringSubmatch(string(page), -1) {
		if block[1] == "go" {
			if err := os.WriteFile(filepath.Join(dir, "sum.pram"), []byte(block[2]), 0o666); err != nil {
				t.Fatal(err)
			}
			continue
		}
		for _, step := range strings.Split("\n"+block[2], "\n$ ")[1:] {
			command, want, _ := strings.Cut(strings.TrimSpace(step), "\n")
			shell := exec.CommandContext(t.Context(), "sh", "-c", command)
			shell.Dir = dir
			output, _ := shell.CombinedOutput() // some are meant to fail
			pattern := strings.ReplaceAll(regexp.QuoteMeta(want+"\n"), `\.\.\.`+"\n", `(?:.*\n)*`)
			if commands++; want == "" && len(output) > 0 || want != "" && !regexp.MustCompile(`\A`+pattern).Match(output) {
				t.Errorf("$ %s\n%s\nwant\n%s", command, output, want)
			}
		}
	}
	if drawn, err := os.ReadFile(filepath.Join(dir, "sums", "span.svg")); commands < 10 || !strings.Contains(string(drawn), "log(n)") {
		t.Errorf("%d commands ran, or they drew no bound: %v", commands, err)
	}
}
