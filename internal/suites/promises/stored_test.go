package promises

import (
	"bytes"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"testing"
)

// reopen runs commands in a folder that holds the probes' inputs and some stored files.
// It returns the files afterwards, with any failure.
func reopen(t *testing.T, p probes, stored files, commands ...probe) (dir string, after files, broken []string) {
	dir = t.TempDir()
	for name, text := range stored {
		check(writeFile(filepath.Join(dir, name), text))
	}
	if err := (probes{commands, p.inputs}).run(must(todaysCommand()), dir); err != nil {
		broken = append(broken, err.Error())
	}
	return dir, must(storedFiles(dir, p)), broken
}

// folder returns an experiment's record, and the tables that follow from it.
func (f files) folder(name string) (record, tables files) {
	record = f.only(name + "/plan.json")
	maps.Copy(record, f.only(name+"/runs/*"))
	return record, f.only(name + "/*.csv")
}

func TestStoredExperimentsArePlotted(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		p, released := r.stored(t)
		plot := func(name string, record, tables files) []string {
			dir, after, broken := reopen(t, p, record, probe{args: []string{"plot", name}})
			for _, output := range splitLines(released[name+"/"+outputsFile]) {
				if text, _ := os.ReadFile(filepath.Join(dir, name, output)); len(text) == 0 {
					broken = append(broken, name+" lacks "+output)
				}
			}
			return append(broken, lostContents(tables, after, nil)...)
		}
		for plan := range released.only("*/plan.json") {
			record, tables := released.folder(path.Dir(plan))
			report(t, plot(path.Dir(plan), record, tables))
		}

		// A reader that lost a field would see the file without it.
		record, tables := released.folder("file")
		const rows = "file/runs/runs.jsonl"
		record[rows] = []byte(replace(t, string(record[rows]), `"machine":`, `"lost":`))
		wantBroken(t, plot("file", record, tables), "file/results.csv: [1].machine was")
	})
}

func TestAStoredExperimentResumes(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		p, released := r.stored(t)
		command := p.commands[slices.IndexFunc(p.commands, func(c probe) bool { return slices.Contains(c.args, "lab.toml") })]
		const rows = "lab/runs/runs.jsonl"
		stored := released.only("lab/*")
		lines := slices.Collect(bytes.Lines(released[rows]))
		stored[rows] = bytes.Join(lines[1:], nil)

		_, after, broken := reopen(t, p, stored, command)
		report(t, broken)
		// Only the run that was taken out is made, under the key that it had.
		report(t, lostContents(released.only("lab/plan.json"), after, nil))
		report(t, lostContents(released.only(rows), after, fresh))
		report(t, lostContents(released.only("lab/*.csv"), after, fresh))
		if !bytes.Contains(after[rows], stored[rows]) || bytes.Contains(after[rows], lines[0]) {
			t.Errorf("the stored runs are not as they were:\n%s", after[rows])
		}
	})
}

func TestStoredTracesOpenWhole(t *testing.T) {
	eachRelease(t, func(t *testing.T, r release) {
		p, released := r.stored(t)
		convert := func(name string, text []byte) []string {
			dir, after, broken := reopen(t, p, files{"stored.pramtrace": text},
				probe{args: []string{"trace", "stored.pramtrace", "--out", name, "--out", name + ".json", "--out", "page.html", "--out", "steps.txt"}})
			for _, shown := range []string{"page.html", "steps.txt"} {
				if text, _ := os.ReadFile(filepath.Join(dir, shown)); !bytes.Contains(text, []byte("push.pram")) {
					broken = append(broken, shown+" does not show the program")
				}
			}
			return append(broken, lostContents(released.only(name+"*"), after, nil)...)
		}
		for name, text := range released.only("*.pramtrace") {
			report(t, convert(name, text))
		}
		const name = "push.pramtrace"
		wantBroken(t, convert(name, []byte(replace(t, string(released[name]), `"colour":`, `"lost":`))), ".graph.colour is gone")
	})
}
