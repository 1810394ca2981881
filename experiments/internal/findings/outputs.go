package findings

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/internal/textio/atomicfile"
	"github.com/pramlab/pramlab/plots"
)

// ownedList names the files of a folder that this package wrote. It replaces and
// removes no others.
const ownedList = ".pramlab-outputs"

type output struct {
	name string
	save func(path string) error
}

func readOwned(folder store.Folder) []string {
	text, _ := os.ReadFile(folder.Path(ownedList)) // the first call finds none
	return slices.DeleteFunc(strings.Fields(string(text)), func(name string) bool { return name != filepath.Base(name) })
}

func writeOwned(folder store.Folder, names []string) error {
	return atomicfile.Write(folder.Path(ownedList), func(w io.Writer) error {
		_, err := fmt.Fprintln(w, strings.Join(names, "\n"))
		return err
	})
}

// Clear removes the tables, figures and report, lest those of an older program
// stand beside newer runs.
func Clear(folder store.Folder) error {
	for _, name := range readOwned(folder) {
		_ = os.Remove(folder.Path(name)) // the user may have done so
	}
	return writeOwned(folder, nil)
}

// writeOutputs replaces the folder's outputs, and warns of those whose names are taken.
func writeOutputs(folder store.Folder, outputs []output) (paths, warnings []string, err error) {
	owned := readOwned(folder)
	outputs = slices.DeleteFunc(outputs, func(o output) bool {
		_, err := os.Lstat(folder.Path(o.name))
		foreign := err == nil && !slices.Contains(owned, o.name)
		if foreign {
			warnings = append(warnings, folder.Path(o.name)+" is left as it is, since pramlab did not write it: move it, and run pramlab plot")
		}
		return foreign
	})
	var names []string
	for _, o := range outputs {
		names = append(names, o.name)
	}
	// They are listed first, so that a kill leaves none that seems to be someone else's.
	if err := writeOwned(folder, slices.Concat(owned, names)); err != nil {
		return nil, warnings, err
	}
	errs := saveAll(folder, outputs)
	var written []string
	for i, name := range names {
		if errs[i] == nil {
			written, paths = append(written, name), append(paths, folder.Path(name))
		} else if !errors.Is(errs[i], plots.ErrNothingToDraw) {
			err = cmp.Or(err, errs[i])
		} else if filepath.Ext(name) == ".png" {
			warnings = append(warnings, errs[i].Error())
		}
	}
	if err != nil {
		return paths, warnings, err
	}
	for _, name := range owned {
		if !slices.ContainsFunc(written, func(w string) bool { return strings.EqualFold(w, name) }) {
			_ = os.Remove(folder.Path(name))
		}
	}
	return paths, warnings, writeOwned(folder, written)
}

func saveAll(folder store.Folder, outputs []output) []error {
	errs := make([]error, len(outputs))
	places := make(chan struct{}, runtime.GOMAXPROCS(0))
	var saving sync.WaitGroup
	for i, o := range outputs {
		places <- struct{}{}
		saving.Go(func() {
			errs[i] = o.save(folder.Path(o.name))
			<-places
		})
	}
	saving.Wait()
	return errs
}
