package graph

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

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
// as "grid:n=4096" (see [Families]), the path of a file in any [Format], which may
// be compressed or in an archive, or "-" for standard input. A spec that starts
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
	var g *Graph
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
		g, err = load(spec, opts, newBudget(ctx, opts.MaxMemory))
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
			for _, warning := range g.info.Warnings {
				if opts.Warn != nil {
					opts.Warn(warning)
				}
			}
			return g, nil
		case <-ctx.Done():
		}
	}
	return nil, machine.Interruption(ctx)
}

// check also puts the options in their canonical form.
func (o *Options) check() (err error) {
	switch {
	case o.MaxMemory < 0:
		return errors.New("a limit cannot be negative")
	case o.Round != nil && (*o.Round < 0 || *o.Round > maxDecimals):
		return fmt.Errorf("--round takes 0 to %d digits, not %d", maxDecimals, *o.Round)
	case len(o.Columns) > 3:
		return errors.New("--columns takes FROM,TO or FROM,TO,WEIGHT or WEIGHT")
	}
	o.MaxMemory = min(cmp.Or(o.MaxMemory, heap.DefaultLimit()), heap.MostLimit())
	if o.Format != "" {
		o.Format, err = parseFormat(o.Format)
	}
	return err
}

func load(spec string, opts Options, limits *budget) (*Graph, error) {
	if spec == "" {
		return nil, fmt.Errorf("no graph given: name a file or a family (%s)", familyNames())
	}
	if spec == "-" {
		if opts.Stdin == nil {
			opts.Stdin = os.Stdin
		}
		return read("stdin", opts.Stdin, 0, opts, limits)
	}
	name, settings, hasColon := strings.Cut(spec, ":")
	fam, isFamily := findFamily(name)
	if isFamily && (hasColon || !isFile(spec)) {
		g, err := fam.generate(settings, opts, limits)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", spec, err)
		}
		return g, nil
	}

	g, err := readFile(spec, opts, limits)
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(name, `./\`) {
		if hasColon {
			return nil, fmt.Errorf("%s: unknown graph family %q; the families are %s", spec, name, familyNames())
		}
		return nil, fmt.Errorf("%w, nor is it a graph family (%s)", err, familyNames())
	}
	return g, err
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

func readFile(path string, opts Options, limits *budget) (*Graph, error) {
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
	return read(path, f, info.Size(), opts, limits)
}
