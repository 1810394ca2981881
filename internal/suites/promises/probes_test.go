package promises

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// probes are commands that write each stored format, and the files that they read.
type probes struct {
	commands []probe
	inputs   []txtar.File
}

type probe struct {
	status int
	args   []string
	output string // the file for its standard output, if any
}

// parseProbes reads lines of the form "STATUS ARG... [> FILE]" above an archive's files.
func parseProbes(text []byte) probes {
	archive := txtar.Parse(text)
	p := probes{inputs: archive.Files}
	for line := range strings.Lines(string(archive.Comment)) {
		command, output, _ := strings.Cut(line, " > ")
		if fields := strings.Fields(command); len(fields) > 0 && fields[0] != "#" {
			p.commands = append(p.commands, probe{must(strconv.Atoi(fields[0])), fields[1:], strings.TrimSpace(output)})
		}
	}
	return p
}

func (p probes) run(pramlab, dir string) (failures error) {
	for _, input := range p.inputs {
		check(writeFile(filepath.Join(dir, input.Name), input.Data))
	}
	for _, c := range p.commands {
		output, err := run(dir, pramlab, c.args...)
		status := 0
		if exit, ok := errors.AsType[*exec.ExitError](err); ok {
			status = exit.ExitCode()
		} else {
			check(err)
		}
		if status != c.status {
			failures = errors.Join(failures, fmt.Errorf("%v no longer exits with %d: %v", c.args, c.status, err))
		}
		if c.output != "" {
			check(writeFile(filepath.Join(dir, c.output), output))
		}
	}
	return failures
}

// files holds the contents of a folder, by paths with slashes.
type files map[string][]byte

// storedFiles returns what the probes wrote in a folder, without figures and pages.
// The runs of an experiment are put in one file, as their own names are random.
func storedFiles(dir string, p probes) (files, error) {
	stored := files{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		isInput := slices.ContainsFunc(p.inputs, func(input txtar.File) bool { return input.Name == name })
		if err != nil || isInput || decoders[path.Ext(name)] == nil {
			return err
		}
		text, err := os.ReadFile(filepath.Join(dir, name))
		if path.Ext(name) == ".jsonl" {
			name = path.Join(path.Dir(name), "runs.jsonl")
		}
		stored[name] = append(stored[name], text...)
		return err
	})
	return stored, err
}

func (r release) stored(t *testing.T) (probes, files) {
	p := parseProbes(r.read(t, probesFile))
	stored := must(storedFiles(r.path(storedDir), p))
	if len(p.commands) == 0 || len(stored) == 0 {
		t.Fatal(r, "has no probes, or nothing that they wrote")
	}
	return p, stored
}

// only returns the files whose paths match a pattern.
func (f files) only(pattern string) files {
	some := maps.Clone(f)
	maps.DeleteFunc(some, func(name string, _ []byte) bool { return !must(path.Match(pattern, name)) })
	return some
}

// Between them, the probes use each format of graphs and each key of an experiment, and
// take each row of the cost table.
func TestReleasedCommandsWriteTheSame(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		p, released := r.stored(t)
		pramlab, dir := must(todaysCommand()), t.TempDir()
		if err := p.run(pramlab, dir); err != nil {
			t.Error(err)
		}
		now := must(storedFiles(dir, p))
		report(t, lostContents(released, now, fresh))

		for _, c := range []struct{ file, old, new, want string }{
			{"run.json", `"verified":`, `"checked":`, "run.json: .verified is gone"},
			{"run.json", `"seconds":`, `"seconds":"0","was":`, "run.json: .seconds was"},
			{"audit.json", `"weakest_model":`, `"weakest":`, ".weakest_model is gone"},
			{"info.json", `"decimals":`, `"digits":`, ".weights.decimals is gone"},
			{"costs.json", `"work":`, `"work":1`, "costs.json: .work was"},
			{"push.pramtrace", `"changes":`, `"writes":`, ".changes is gone"},
			{"lab/plan.json", `"x_label":`, `"label":`, ".x_label is gone"},
			{"lab/runs/runs.jsonl", `"audited":`, `"clean":`, ".audited is gone"},
			{"lab/fits.csv", ",exponent,", ",slope,", ".exponent is gone"},
		} {
			damaged := files{c.file: []byte(replace(t, string(now[c.file]), c.old, c.new))}
			wantBroken(t, lostContents(released.only(c.file), damaged, fresh), c.want)
		}
		wantBroken(t, lostContents(released, files{}, fresh), "lab/comparison.csv is gone")

		// To today's command, an unknown name is what a removed one would be.
		unknown := parseProbes([]byte("0 gen path:n=2 --to gone --out -\n0 experiment a.toml --out a\n-- a.toml --\ngone = 1\n"))
		failures := []string{fmt.Sprint(unknown.run(pramlab, t.TempDir()))}
		wantBroken(t, failures, "--to gone --out -] no longer exits with 0")
		wantBroken(t, failures, "a.toml --out a] no longer exits with 0")
	})
}
