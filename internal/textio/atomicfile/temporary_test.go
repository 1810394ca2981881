//go:build linux || darwin

package atomicfile

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

func TestWhatAKilledWriterLeavesIsRemoved(t *testing.T) {
	if path := os.Getenv("PRAMLAB_TEST_DIE"); path != "" {
		must(t, Write(path, func(io.Writer) error { os.Exit(3); return nil }))
	}
	dir := t.TempDir()
	writer := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	writer.Env = append(writer.Environ(), "PRAMLAB_TEST_DIE="+filepath.Join(dir, "first"))
	_ = writer.Run()
	if left, _ := os.ReadDir(dir); len(left) != 1 {
		t.Fatalf("the writer left %v", left)
	}
	must(t, Write(filepath.Join(dir, "second"), text("x")))
	if left, _ := os.ReadDir(dir); len(left) != 1 || left[0].Name() != "second" {
		t.Errorf("%v are left", left)
	}
}

func TestOnlyAbandonedTemporaryFilesAreRemoved(t *testing.T) {
	t.Chdir(t.TempDir())
	files := []struct {
		name      string
		old, kept bool
	}{
		{".pramlab-0123456789abcdef.tmp", true, false},
		{".pramlab-0123456789abcdee.tmp", false, true},
		{".pramlab-00000000-0123456789abcdef.tmp", false, true},
		{".pramlab-notes.tmp", true, true},
		{".pramlab-0123456789abcdef.tmp.mine", true, true},
	}
	must(t, Write("out", func(w io.Writer) error {
		for _, file := range files {
			must(t, os.WriteFile(file.name, nil, 0o666))
			if file.old {
				must(t, os.Chtimes(file.name, time.Time{}, time.Now().AddDate(0, -1, 0)))
			}
		}
		tidy("")
		return text("in use meanwhile")(w)
	}))
	wantContent(t, "out", "in use meanwhile")
	for _, file := range files {
		if _, err := os.Stat(file.name); (err == nil) != file.kept {
			t.Errorf("%+v: %v", file, err)
		}
	}
}
