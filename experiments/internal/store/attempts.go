package store

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"strings"
)

// An Attempt is noted before a run begins and withdrawn when it ends, so one that
// is found later tells that the process died.
type Attempt struct {
	Budget Budget `json:"budget"`
	Memory int    `json:"memory"` // the limit in force
	Alone  bool   `json:"alone"`  // the process did nothing else
}

const attemptSuffix = ".started"

func (f Folder) attemptPath(key Key) string { return f.Path("runs", string(key)+attemptSuffix) }

// Begin notes an attempt at a run. It does not wait for the disk, as a machine that
// goes down is no evidence against the run.
func (f Folder) Begin(key Key, attempt Attempt) error {
	line, _ := json.Marshal(attempt) // its numbers are finite
	file, err := os.OpenFile(f.attemptPath(key), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(append(line, '\n'))
	return cmp.Or(err, file.Close())
}

// End withdraws the attempts at a run.
func (f Folder) End(key Key) error {
	if err := os.Remove(f.attemptPath(key)); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// Unfinished returns the attempts that have not ended, as far as they can be read.
func (f Folder) Unfinished() map[Key][]Attempt {
	attempts := map[Key][]Attempt{}
	files, _ := os.ReadDir(f.Path("runs"))
	for _, file := range files {
		name, isAttempt := strings.CutSuffix(file.Name(), attemptSuffix)
		if !isAttempt {
			continue
		}
		text, _ := os.ReadFile(f.attemptPath(Key(name)))
		for line := range bytes.Lines(text) {
			var attempt Attempt
			if json.Unmarshal(line, &attempt) == nil {
				attempts[Key(name)] = append(attempts[Key(name)], attempt)
			}
		}
	}
	return attempts
}
