package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/experiments/internal/slurm"
	"github.com/pramlab/pramlab/internal/textio/atomicfile"
)

// Each submission gets a folder, with a copy of the executable as it is then: it may
// be rebuilt while the tasks wait, or lie in a temporary folder of this node. The copy
// is removed when the array is known to have ended, so it also marks one that may not have.
const (
	arrayPrefix    = "array-"
	executableCopy = "pramlab"
)

func closeArray(folder string) { _ = os.Remove(filepath.Join(folder, executableCopy)) } // else the next command does

// submit submits the array from a new folder in parent.
func (a JobArray) submit(ctx context.Context, parent string, needs needs) (job *slurm.Job, err error) {
	workingFolder, wdErr := os.Getwd()
	parent, err = filepath.Abs(parent)
	if err = cmp.Or(wdErr, err, os.MkdirAll(parent, 0o777)); err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp(parent, arrayPrefix)
	if err != nil {
		return nil, err
	}
	defer func() {
		if job == nil {
			closeArray(folder)
		}
	}()
	executable := filepath.Join(folder, executableCopy)
	if err := cmp.Or(os.WriteFile(filepath.Join(folder, slurm.Receipt), nil, 0o666), copyExecutable(a.Command[0], executable)); err != nil {
		return nil, err
	}
	a.Command = slices.Concat([]string{executable}, a.Command[1:])
	if a.choosesMemory() {
		needs.memory = ""
	}
	for {
		script := filepath.Join(folder, slurm.Script)
		err := atomicfile.Write(script, func(w io.Writer) error {
			_, err := io.WriteString(w, a.script(workingFolder, needs))
			return err
		})
		if err != nil {
			return nil, err
		}
		job, remarks, err := slurm.Submit(ctx, folder, a.Options)
		switch {
		case job != nil:
			a.Notice(strings.TrimSpace(fmt.Sprintf("%s\nsubmitted job array %s of %d tasks, whose output goes to %s", remarks, job, a.Tasks, folder)))
			return job, nil
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case needs.memory == "" || !regexp.MustCompile(`(?i)memory|--mem|MaxMem|node configuration`).MatchString(remarks):
			return nil, err
		}
		// A limit is no need, and some clusters keep no account of memory.
		a.Notice(fmt.Sprintf("%s\nsubmitting without --mem=%s; --sbatch=--mem=SIZE asks for another size", remarks, needs.memory))
		needs.memory = ""
	}
}

// await waits for an array, and cancels it if ctx ends.
func (a JobArray) await(ctx context.Context, job *slurm.Job) (slurm.State, error) {
	state, err := job.Wait(ctx)
	if ctx.Err() != nil {
		if err := job.Cancel(); err != nil {
			a.Notice(fmt.Sprintf("job array %s may still be queued, and the same command waits for it: %v", job, err))
			return state, ctx.Err()
		}
		err = ctx.Err()
	} else if err != nil {
		return state, fmt.Errorf("job array %s may still be queued, and the same command waits for it: %w", job, err)
	}
	closeArray(job.Folder)
	return state, err
}

// awaitEarlier waits for the arrays of commands that were killed. The caller has the
// lock that those held.
func (a JobArray) awaitEarlier(ctx context.Context, parent string) error {
	entries, _ := os.ReadDir(parent) // the first command finds none
	for _, entry := range entries {
		folder := filepath.Join(parent, entry.Name())
		if _, err := os.Stat(filepath.Join(folder, executableCopy)); err != nil || !strings.HasPrefix(entry.Name(), arrayPrefix) {
			continue
		}
		job, err := slurm.Find(folder)
		if errors.Is(err, fs.ErrNotExist) {
			continue // an earlier release kept no receipt, and its tasks may yet start
		}
		var state slurm.State
		if job != nil {
			state, err = job.State(ctx)
		}
		switch {
		case err != nil:
			return cmp.Or(ctx.Err(), fmt.Errorf("%w\nthe job array of %s may still be queued; if it is not, remove the file %s there", err, folder, executableCopy))
		case state.Active && state.Ours:
			a.Notice(fmt.Sprintf("waiting for job array %s, which an earlier command submitted", job))
			if _, err := a.await(ctx, job); err != nil {
				return err
			}
		default:
			closeArray(folder)
		}
	}
	return nil
}

func copyExecutable(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o777)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return cmp.Or(err, target.Close())
}
