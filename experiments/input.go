package experiments

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/textio/text"
	"github.com/pramlab/pramlab/programs"
)

// inputs hashes and loads what tasks read.
type inputs struct {
	fileHashes map[string]string
	// streams are the graphs that cannot be read twice, such as standard input.
	streams map[string]*graph.Graph

	last    *graph.Graph
	lastErr error
	lastID  graphID
}

type graphID struct {
	spec, reading string
	seed          uint64 // 0 for a file
	memory        int
}

func newInputs() *inputs {
	return &inputs{fileHashes: map[string]string{}, streams: map[string]*graph.Graph{}}
}

func spellReading(o graph.Options) string {
	var parts []string
	add := func(given bool, part string) {
		if given {
			parts = append(parts, part)
		}
	}
	add(o.Format != "", "format="+string(o.Format))
	add(o.Encoding != "", "encoding="+o.Encoding)
	add(len(o.Columns) > 0, "columns="+strings.Join(o.Columns, ","))
	add(o.Undirected, "undirected")
	add(o.Reverse, "reverse")
	if o.Round != nil {
		add(true, fmt.Sprint("round=", *o.Round))
	}
	return strings.Join(parts, " ")
}

func within(dir, path string) string {
	if dir == "" || dir == "." || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// readers follows the hash of a graph's file. It changes when the same bytes may give
// another graph, so that a run on a misread file is made again.
const readers = "r2"

// hash returns a hash of the files that a task reads, or "" if there are none.
func (in *inputs) hash(ctx context.Context, t *task) (string, error) {
	var hashes []string
	if spec, generated := graph.Resolve(t.sweep.Dir, t.id.Graph); spec != "" && !generated {
		hash, err := in.hashGraph(ctx, t, spec)
		if err != nil {
			return "", err
		}
		hashes = append(hashes, hash+readers)
	}
	for _, name := range slices.Sorted(maps.Keys(t.id.Args)) {
		if prefix, path, fromFile := text.FileArgument(t.id.Args[name]); fromFile {
			path = within(t.sweep.Dir, path)
			hash, err := in.hashFile(path)
			if err != nil {
				return "", fmt.Errorf("the argument %s: %w", name, err)
			}
			t.input.Args = maps.Clone(t.input.Args) // the identity shares it, and keeps the path as it was written
			t.input.Args[name], hashes = prefix+path, append(hashes, hash)
		}
	}
	return strings.Join(hashes, "+"), nil
}

func (in *inputs) hashFile(path string) (string, error) {
	if hash, known := in.fileHashes[path]; known {
		return hash, nil
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "", fmt.Errorf("%s is not a regular file, and each run must read it", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return "", err
	}
	in.fileHashes[path] = fmt.Sprintf("%x", hash.Sum(nil)[:16])
	return in.fileHashes[path], nil
}

func (in *inputs) hashGraph(ctx context.Context, t *task, spec string) (string, error) {
	if info, err := os.Stat(spec); in.fileHashes[spec] != "" || spec != "-" && err == nil && info.Mode().IsRegular() {
		return in.hashFile(spec)
	}
	g, err := in.graph(ctx, t)
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	text, out := bufio.NewWriter(hash), g.Out()
	fmt.Fprintln(text, g.DefaultSource())
	for v := range g.N() {
		from, to := out.Offset[v], out.Offset[v+1]
		fmt.Fprintf(text, "%q %v %v\n", g.Name(v), out.Vertex[from:to], out.Weight[min(from, len(out.Weight)):min(to, len(out.Weight))])
	}
	_ = text.Flush() // a hash cannot fail
	in.streams[spec], in.fileHashes[spec] = g, fmt.Sprintf("%x", hash.Sum(nil)[:16])
	return in.fileHashes[spec], nil
}

// graph returns a task's graph, or nil if it takes none. It keeps the last.
func (in *inputs) graph(ctx context.Context, t *task) (*graph.Graph, error) {
	if t.id.Graph == "" {
		return nil, nil
	}
	spec, generated := graph.Resolve(t.sweep.Dir, t.id.Graph)
	if g := in.streams[spec]; g != nil {
		return g, nil
	}
	options := t.sweep.GraphOptions
	options.Seed, options.MaxMemory = t.id.Seed, cmp.Or(options.MaxMemory, t.input.Limits.Memory)
	id := graphID{spec: spec, reading: t.id.Reading, memory: options.MaxMemory}
	if generated {
		id.seed = t.id.Seed
	}
	if id != in.lastID {
		in.last, in.lastID = nil, id // so that two large graphs are not held at once
		in.last, in.lastErr = graph.Load(ctx, spec, options)
	}
	return in.last, in.lastErr
}

func (in *inputs) bind(ctx context.Context, t *task) (job *programs.Job, err error) {
	if t.uncompiled != nil {
		return nil, t.uncompiled
	}
	input := t.input
	if input.Graph, err = in.graph(ctx, t); err != nil {
		return nil, err
	}
	ctx, cancel := t.options.Deadline(ctx)
	defer cancel()
	if job, err = t.program.BindContext(ctx, input); err != nil {
		return nil, err
	}
	if warn := t.sweep.GraphOptions.Warn; warn != nil {
		if t.program.Prints() {
			warn(t.program.Name + " calls print, which writes nothing in a sweep; pramlab run shows it")
		}
		for _, warning := range job.Warnings() {
			warn(warning)
		}
	}
	return job, nil
}
