package graph

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/families"
	"github.com/pramlab/pramlab/graph/internal/formats"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/graph/internal/unpack"
	"github.com/pramlab/pramlab/internal/engine/heap"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

// Options adjust [Load]. The zero value reads a file as it describes itself.
type Options struct {
	// Seed decides a family's random choices, unless the spec has its own.
	Seed uint64
	// Format overrides detection. A format's usual extension, such as "mtx", also names it.
	Format Format
	// Encoding, such as "iso-8859-2", is for a file without a byte-order mark.
	Encoding string
	// Columns picks the tail, the head and perhaps the weight, each by its header
	// or its position from 1. A single entry picks only the weight, which may
	// also be an attribute of edges.
	Columns []string
	// Undirected adds the reverse of each arc. Reverse turns each arc round.
	Undirected, Reverse bool
	// Round, unless nil, is the number of decimal places to round weights to,
	// with halves away from zero. If nil, they are rounded only where they must be to fit.
	Round *int
	// MaxMemory bounds the bytes that loading takes. The default is half of what the
	// process may have.
	MaxMemory int
	// Stdin is what the spec "-" reads. The default is os.Stdin.
	Stdin io.Reader
	// Progress, unless nil, is told now and then how many of a file's bytes have
	// been read. The total is 0 if unknown. It runs on the goroutine that called Load.
	Progress func(done, total int64)
	// Warn, unless nil, is given each of the graph's [Info.Warnings] before Load returns.
	Warn func(warning string)
}

// Open is [Load] with no option but the seed.
func Open(spec string, seed uint64) (*Graph, error) {
	return Load(context.Background(), spec, Options{Seed: seed})
}

// Load returns the graph that spec describes: a family with its parameters, such
// as "grid:n=4096" (see [Families]), a list of arcs such as "arcs:n=3,0-1,1-2=5",
// the path of a file in any [Format], which may be compressed or in an archive,
// or "-" for standard input. A spec that starts
// with a family's name and a colon is never taken for a path. The same family,
// parameters and seed always give the same graph.
//
// An error in a file's content has the form "path:line: cause". One about the
// memory limit wraps a *programs.LimitError. Faulty weights are no error until
// [Graph.CheckWeights]. Load returns as soon as ctx ends, though a read of Stdin
// may then still be pending.
func Load(ctx context.Context, spec string, opts Options) (*Graph, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	// Neither a blocked read nor the DOT parser can be interrupted, so the work
	// has its own goroutine, which gives up at its next look at the budget.
	var built *build.Graph
	finished, progress := make(chan error, 1), make(chan [2]int64)
	report := opts.Progress
	if report != nil {
		opts.Progress = func(done, total int64) {
			select {
			case progress <- [2]int64{done, total}:
			case <-ctx.Done():
			}
		}
	}
	go func() {
		var err error
		built, err = load(spec, opts, budget.New(ctx, opts.MaxMemory))
		finished <- err
	}()
	for ctx.Err() == nil {
		select {
		case p := <-progress:
			report(p[0], p[1])
		case err := <-finished:
			if ctx.Err() != nil {
				break
			}
			if err != nil {
				return nil, err
			}
			for _, warning := range built.Origin.Warnings {
				if opts.Warn != nil {
					opts.Warn(warning)
				}
			}
			return &Graph{*built}, nil
		case <-ctx.Done():
		}
	}
	return nil, machine.Interruption(ctx)
}

// check also puts the options in their canonical form.
func (o *Options) check() error {
	switch {
	case o.MaxMemory < 0:
		return errors.New("a limit cannot be negative")
	case o.Round != nil && (*o.Round < 0 || *o.Round > decimal.MaxPlaces):
		return fmt.Errorf("--round takes 0 to %d digits, not %d", decimal.MaxPlaces, *o.Round)
	case len(o.Columns) > 3:
		return errors.New("--columns takes FROM,TO or FROM,TO,WEIGHT or WEIGHT")
	}
	o.MaxMemory = min(cmp.Or(o.MaxMemory, heap.DefaultLimit()), heap.MostLimit())
	if o.Format != "" {
		format, err := formats.Named(string(o.Format))
		if err != nil {
			return err
		}
		o.Format = Format(format.Name)
	}
	return nil
}

func (o Options) changes() build.Options {
	return build.Options{Undirected: o.Undirected, Reverse: o.Reverse, Round: o.Round}
}

func (o Options) reading() parse.Options {
	return parse.Options{Options: o.changes(), Format: string(o.Format), Encoding: o.Encoding, Columns: o.Columns}
}

// Resolve reports whether spec names a family or lists arcs, and so no file, when its paths are
// relative to the folder dir. It also returns what to give [Load] for that graph.
// A dir of "" is the current folder.
func Resolve(dir, spec string) (resolved string, generated bool) {
	if spec == "" || spec == "-" {
		return spec, false
	}
	path := spec
	if dir != "" && dir != "." && !filepath.IsAbs(spec) {
		path = filepath.Join(dir, spec)
	}
	name, _, hasColon := strings.Cut(spec, ":")
	switch _, isFamily := families.Find(name); {
	case isFamily && hasColon, name == inline && hasColon && !exists(path):
		return spec, true
	case isFamily && !isFile(path):
		if isFile(spec) {
			spec += ":" // lest Load read the current folder's file
		}
		return spec, true
	case hasColon && !exists(path) && !exists(spec):
		return spec, false // so that the error lists the families
	}
	return path, false
}

func load(spec string, opts Options, limits *budget.Budget) (*build.Graph, error) {
	if spec == "" {
		return nil, fmt.Errorf("no graph given: name a file or a family (%s)", families.Names())
	}
	if spec == "-" {
		if opts.Stdin == nil {
			opts.Stdin = os.Stdin
		}
		return unpack.Read("stdin", opts.Stdin, 0, opts.reading(), opts.Progress, limits)
	}
	name, settings, hasColon := strings.Cut(spec, ":")
	if _, generated := Resolve("", spec); generated {
		g, err := generate(name, settings, opts, limits)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", spec, err)
		}
		return g, nil
	}

	g, err := readFile(spec, opts, limits)
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(name, `./\`) {
		if hasColon {
			return nil, fmt.Errorf("%s: unknown graph family %q; the families are %s", spec, name, families.Names())
		}
		return nil, fmt.Errorf("%w, nor is it a graph family (%s)", err, families.Names())
	}
	return g, err
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func readFile(path string, opts Options, limits *budget.Budget) (*build.Graph, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return nil, fmt.Errorf("%s: this is a folder, not a graph file", path)
	}
	return unpack.Read(path, f, info.Size(), opts.reading(), opts.Progress, limits)
}
