// Package store keeps an experiment's plan and runs in a folder.
//
//	plan.json        the plan of the last command, replaced atomically
//	runs/*.jsonl     a row a line; each writer appends to a file of its own
//	runs/*.started   the attempts at a run that has not ended
//	runs/*.lock      empty
//
// Nothing in runs is ever rewritten, so a writer that is killed leaves at most a
// torn last line, and the folders of several machines merge by copying.
package store

import (
	"bufio"
	"compress/flate"
	"compress/gzip"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/rogpeppe/go-internal/lockedfile"

	"github.com/pramlab/pramlab/internal/textio/atomicfile"
	"github.com/pramlab/pramlab/internal/textio/versioned"
)

// A Folder is the path of an experiment's folder.
type Folder string

// Path returns the path of a file in the folder.
func (f Folder) Path(names ...string) string {
	return filepath.Join(append([]string{string(f)}, names...)...)
}

// Create makes the folder. It refuses one with someone else's table or plan. Undo
// removes the folders that it made, if they are still empty.
func (f Folder) Create() (undo func(), err error) {
	_, err = f.PlannedKeys()
	if newer := new(versioned.Newer); errors.As(err, newer) {
		return nil, err
	}
	if _, unused := os.Stat(f.Path("runs", "writer.lock")); err != nil && unused != nil {
		for _, name := range []string{"results.csv", "plan.json"} {
			if _, err := os.Stat(f.Path(name)); err == nil {
				return nil, fmt.Errorf("%s would be replaced, and pramlab did not write it: move it, or choose another folder", f.Path(name))
			}
		}
	}
	var made []string
	for path := f.Path("runs"); path != filepath.Dir(path); path = filepath.Dir(path) {
		if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
			made = append(made, path)
		}
	}
	return func() {
		for _, path := range made {
			_ = os.Remove(path)
		}
	}, os.MkdirAll(f.Path("runs"), 0o777)
}

// An Access says whether others may hold a lock at the same time.
type Access int

// The accesses, as the flags of the file that is locked.
const (
	Shared    = Access(os.O_RDONLY)
	Exclusive = Access(os.O_RDWR)
)

// Lock waits until it has the named lock. The system releases it
// if this one dies. If it takes a while, waiting is called.
func (f Folder) Lock(ctx context.Context, name string, access Access, waiting func()) (unlock func(), err error) {
	locked := make(chan error)
	var release func()
	go func() {
		file, err := lockedfile.OpenFile(f.Path("runs", name+".lock"), int(access)|os.O_CREATE, 0o666)
		release = func() { _ = file.Close() } // nothing was written
		select {
		case locked <- err:
		case <-ctx.Done():
			if err == nil {
				release()
			}
		}
	}()
	for patience := time.After(time.Second); ; {
		select {
		case err := <-locked:
			return release, err
		case <-patience:
			waiting()
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// WritePlan replaces the plan.
func (f Folder) WritePlan(plan *Plan) error {
	return atomicfile.Write(f.Path("plan.json"), func(w io.Writer) error { return json.NewEncoder(w).Encode(plan) })
}

// ReadPlan returns the plan.
func (f Folder) ReadPlan() (*Plan, error) { return readPlan[Plan](f) }

type planKeys struct {
	Sweeps []struct{ Cases []struct{ Keys []Key } }
}

// PlannedKeys returns the keys of the plan's runs, in a fraction of the plan's memory.
func (f Folder) PlannedKeys() (keys []Key, err error) {
	plan, err := readPlan[planKeys](f)
	if err != nil {
		return nil, err
	}
	for _, sweep := range plan.Sweeps {
		for _, c := range sweep.Cases {
			keys = append(keys, c.Keys...)
		}
	}
	return keys, nil
}

func readPlan[T Plan | planKeys](f Folder) (*T, error) {
	path := f.Path("plan.json")
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s holds no experiment, as it has no plan.json: name the --out folder of a sweep or an experiment", f)
	} else if err != nil {
		return nil, err
	}
	plan := new(T)
	if err := versioned.Decode(text, Format, plan); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return plan, nil
}

// ReadRows returns the stored runs, from files that may have been compressed with
// gzip. It skips a damaged line, or what is lost of a damaged archive, and says so.
func (f Folder) ReadRows() (rows Rows, warnings []string, err error) {
	files, err := os.ReadDir(f.Path("runs"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, nil, err
	}
	rows = Rows{}
	for _, file := range files {
		if name := file.Name(); strings.HasSuffix(strings.TrimSuffix(name, ".gz"), ".jsonl") && name[0] != '.' {
			found, damaged, err := readFile(f.Path("runs", name))
			if warnings = append(warnings, damaged...); err != nil {
				return nil, nil, err
			}
			for _, row := range found {
				rows.Add(row)
			}
		}
	}
	return rows, warnings, nil
}

func readFile(path string) (rows []*Row, warnings []string, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	var source io.Reader = file
	if strings.HasSuffix(path, ".gz") {
		source, err = gzip.NewReader(file)
	}
	if err == nil {
		rows, warnings, err = readLines(path, source)
	}
	_, garbled := errors.AsType[flate.CorruptInputError](err)
	switch {
	case garbled || err == gzip.ErrChecksum: // a row may be wrong, and yet well formed
		return nil, []string{fmt.Sprintf("%s is damaged, and none of its rows is used: %v", path, err)}, nil
	case err == io.EOF || err == io.ErrUnexpectedEOF || err == gzip.ErrHeader:
		return rows, append(warnings, fmt.Sprintf("%s breaks off after %d rows, and the rest was skipped: %v", path, len(rows), err)), nil
	}
	return rows, warnings, err
}

func readLines(path string, source io.Reader) (rows []*Row, warnings []string, err error) {
	lines := bufio.NewReader(source)
	for number := 1; ; number++ {
		line, readErr := lines.ReadBytes('\n')
		row := &Row{}
		var newer versioned.Newer
		switch err := versioned.Decode(line, Format, row); {
		case errors.As(err, &newer):
			return nil, nil, fmt.Errorf("%s:%d: %w", path, number, err)
		case err == nil:
			rows = append(rows, row)
		case readErr == nil && strings.TrimSpace(string(line)) != "":
			warnings = append(warnings, fmt.Sprintf("%s:%d: a damaged row was skipped: %v", path, number, err))
		}
		// A last line without its end is being written, or its writer was killed.
		if readErr == io.EOF {
			return rows, warnings, nil
		} else if readErr != nil {
			return rows, warnings, readErr
		}
	}
}

// A Writer appends rows to a file of its own, which it makes for the first.
type Writer struct {
	Folder Folder
	file   *os.File
}

// Append returns when the row is on the disk.
func (w *Writer) Append(row *Row) error {
	line, err := json.Marshal(row)
	if err == nil && w.file == nil {
		name := row.Finished.Format("20060102-150405-") + strings.ToLower(rand.Text()[:8]) + ".jsonl"
		w.file, err = os.OpenFile(w.Folder.Path("runs", name), os.O_WRONLY|os.O_CREATE|os.O_EXCL|os.O_APPEND, 0o666)
	}
	if err != nil {
		return err
	}
	if _, err := w.file.Write(append(line, '\n')); err != nil {
		return err
	}
	return w.file.Sync()
}

// Close closes the file, if there is one.
func (w *Writer) Close() error {
	if w.file == nil {
		return nil
	}
	return w.file.Close()
}
