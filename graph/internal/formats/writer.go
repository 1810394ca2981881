package formats

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// Write writes g in the format that has the given name or extension, and returns a
// sentence for each thing that the format cannot hold.
func Write(g *build.Graph, out io.Writer, name string) (losses []string, err error) {
	format := find(name)
	if format == nil || format.write == nil {
		return nil, fmt.Errorf("cannot write the format %q; the formats that can be written are %s", name, names(true))
	}
	w := &writer{Writer: bufio.NewWriterSize(out, 64<<10), g: g, format: format.Name, tabs: strings.EqualFold(name, "tsv")}
	w.weighted = g.Decimals() > 0 || slices.ContainsFunc(g.Out.Weight, func(weight int) bool { return weight != 1 })
	if g.Unusable != nil {
		w.lose("the weights are left out: %v", g.Unusable)
	}
	if g.Origin.Weights.Rounded {
		w.lose("%s", g.Rounding())
	}
	if g.M() == 0 {
		w.lose("the graph has no arcs, so the file cannot be read back")
	}
	format.write(w)
	return w.losses, w.Flush()
}

// A writer leaves errors to its buffer, which keeps the first.
type writer struct {
	*bufio.Writer
	g              *build.Graph
	format         string
	weighted, tabs bool
	losses         []string
}

func (w *writer) lose(format string, args ...any) {
	w.losses = append(w.losses, fmt.Sprintf(format, args...))
}

// line writes words with a separator between them.
func (w *writer) line(separator string, words ...string) {
	for i, word := range words {
		if i > 0 {
			w.WriteString(separator)
		}
		w.WriteString(word)
	}
	w.WriteByte('\n')
}

// eachArc stops early if the output has failed.
func (w *writer) eachArc(visit func(from, to, weight int)) {
	out := w.g.Out
	for u := range w.g.N {
		if _, err := w.Write(nil); err != nil {
			return
		}
		for i := out.Offset[u]; i < out.Offset[u+1]; i++ {
			visit(u, out.Vertex[i], out.Weight[i])
		}
	}
}

// eachRow visits the two names of each arc and, if there are weights, its own.
func (w *writer) eachRow(ns build.Names, visit func(row []string)) {
	row := make([]string, 0, 3)
	w.eachArc(func(from, to, weight int) {
		if row = append(row[:0], ns.Name(from), ns.Name(to)); w.weighted {
			row = append(row, w.g.FormatWeight(weight))
		}
		visit(row)
	})
}

// numbers returns the names for a format that numbers its vertices.
func (w *writer) numbers(first int) build.Names {
	if g := w.g; !g.Names.CountsFrom(first) && g.N > 0 {
		w.lose("%s cannot keep the names, so the vertices are numbered from %d, in order: %s is now %d", w.format, first, cells.Quote(g.Names.Name(g.Source)), first+g.Source)
	}
	return build.Numbers(first, w.g.N)
}

// namesIf returns the graph's names if the format can hold them all, or else numbers.
func (w *writer) namesIf(fits func(name string) bool) build.Names {
	for _, name := range w.g.Names.Texts {
		if !fits(name) {
			w.lose("the name %s cannot be written in %s", cells.Quote(name), w.format)
			return w.numbers(0)
		}
	}
	return w.g.Names
}

// integerWeights is for the formats that have no decimals.
func (w *writer) integerWeights() {
	if w.g.Decimals() > 0 {
		w.lose("%s has only integer weights, so they are multiplied by 10^%d", w.format, w.g.Decimals())
	}
}
