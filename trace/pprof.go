package trace

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/google/pprof/profile"

	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/internal/textio/atomicfile"
	"github.com/pramlab/pramlab/programs"
)

// writePprof writes a profile for go tool pprof, with the sample types work and span.
func (p *Profile) writePprof(w io.Writer) error {
	mapping := &profile.Mapping{ID: 1, File: "pramlab", HasFunctions: true, HasFilenames: true, HasLineNumbers: true}
	out := &profile.Profile{
		SampleType:        []*profile.ValueType{{Type: "work", Unit: "count"}, {Type: "span", Unit: "count"}},
		DefaultSampleType: "work", Mapping: []*profile.Mapping{mapping},
		Comments: []string{p.program + ": work in processor-steps; span in steps on the critical path"},
	}
	functions, locations := map[Share]*profile.Function{}, map[Share]*profile.Location{}
	sources := map[string]string{}
	for _, n := range p.nodes {
		sample := &profile.Sample{Value: []int64{int64(n.work), int64(n.span)}}
		for _, at := range n.stack() {
			function := Share{Function: at.Function, File: at.File}
			if sources[at.File] == "" {
				sources[at.File] = sourceOnDisk(at.File)
			}
			if functions[function] == nil {
				functions[function] = &profile.Function{ID: uint64(len(functions) + 1), Name: qualified(at.Function, at.File), Filename: sources[at.File]}
				out.Function = append(out.Function, functions[function])
			}
			line := function
			if line.Line = at.Line; locations[line] == nil {
				locations[line] = &profile.Location{
					ID: uint64(len(locations) + 1), Mapping: mapping, Line: []profile.Line{{Function: functions[function], Line: int64(at.Line)}},
				}
				out.Location = append(out.Location, locations[line])
			}
			sample.Location = append(sample.Location, locations[line])
		}
		out.Sample = append(out.Sample, sample)
	}
	return out.Compact().Write(w)
}

// sourceOnDisk returns where pprof -list finds a file. The library is inside the
// binary, so its files are copied to the user's cache, under names that change with
// their text. If that fails, the profile is still good for all but -list.
func sourceOnDisk(file string) string {
	name, inLibrary := strings.CutPrefix(strings.TrimSuffix(file, ".pram"), lang.LibraryPrefix)
	if !inLibrary {
		return file
	}
	text, sourceErr := programs.Source(name)
	cache, cacheErr := os.UserCacheDir()
	if chosen := os.Getenv("PRAMLAB_CACHE"); chosen != "" {
		cache, cacheErr = filepath.Abs(chosen)
	}
	if cmp.Or(sourceErr, cacheErr) != nil {
		return file
	}
	// pprof cuts a path after any folder that is named like the current one, so
	// this has none called pramlab, or after a part of the library.
	folder, sum := filepath.Join(cache, "pramlab-sources"), sha256.Sum256(text)
	path := filepath.Join(folder, fmt.Sprintf("%s.%x.pram", strings.ReplaceAll(name, "/", "-"), sum[:4]))
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, text) {
		return path
	}
	write := func(w io.Writer) error {
		_, err := w.Write(text)
		return err
	}
	if os.MkdirAll(folder, 0o700) != nil || atomicfile.Write(path, write) != nil {
		return file
	}
	return path
}
