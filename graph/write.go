package graph

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pramlab/pramlab/internal/textio/cells"
	"github.com/pramlab/pramlab/internal/textio/csvtext"
)

// Write writes g in a format that [Load] reads back, and returns a sentence for
// each thing that the format cannot hold: names, isolated vertices, or decimals.
// The extension "tsv" stands for CSV with tabs.
func (g *Graph) Write(out io.Writer, format Format) (losses []string, err error) {
	known, err := parseFormat(format)
	if err != nil || describeFormat(known).write == nil {
		return nil, fmt.Errorf("cannot write the format %q; the formats that can be written are %s", format, formatNames(true))
	}
	w := &writer{Writer: bufio.NewWriterSize(out, 64<<10), g: g, format: known, tabs: strings.EqualFold(string(format), "tsv")}
	w.weighted = g.Decimals() > 0 || slices.ContainsFunc(g.out.Weight, func(weight int) bool { return weight != 1 })
	if g.unusable != nil {
		w.lose("the weights are left out: %v", g.unusable)
	}
	if g.info.Weights.Rounded {
		w.lose("%s", g.rounding())
	}
	if g.M() == 0 {
		w.lose("the graph has no arcs, so the file cannot be read back")
	}
	describeFormat(known).write(w)
	return w.losses, w.Flush()
}

// A writer leaves errors to its buffer, which keeps the first.
type writer struct {
	*bufio.Writer
	g              *Graph
	format         Format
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
	out := w.g.out
	for u := range w.g.n {
		if _, err := w.Write(nil); err != nil {
			return
		}
		for i := out.Offset[u]; i < out.Offset[u+1]; i++ {
			visit(u, out.Vertex[i], out.Weight[i])
		}
	}
}

// eachRow visits the two names of each arc and, if there are weights, its own.
func (w *writer) eachRow(ns names, visit func(row []string)) {
	row := make([]string, 0, 3)
	w.eachArc(func(from, to, weight int) {
		if row = append(row[:0], ns.name(from), ns.name(to)); w.weighted {
			row = append(row, w.g.FormatWeight(weight))
		}
		visit(row)
	})
}

// numbers returns the names for a format that numbers its vertices.
func (w *writer) numbers(first int) names {
	if g := w.g; !g.names.countsFrom(first) && g.n > 0 {
		w.lose("%s cannot keep the names, so the vertices are numbered from %d, in order: %s is now %d", w.format, first, cells.Quote(g.Name(g.source)), first+g.source)
	}
	return names{first: first, numbered: w.g.n}
}

// namesIf returns the graph's names if the format can hold them all, or else numbers.
func (w *writer) namesIf(fits func(name string) bool) names {
	for _, name := range w.g.names.texts {
		if !fits(name) {
			w.lose("the name %s cannot be written in %s", cells.Quote(name), w.format)
			return w.numbers(0)
		}
	}
	return w.g.names
}

// header returns the names of a table's columns, and notes what tables lack.
func (w *writer) header(from, to string) []string {
	if isolated := w.g.Info().Isolated; isolated > 0 {
		w.lose("%s cannot hold vertices without arcs, so %d are left out", w.format, isolated)
	}
	if w.weighted {
		return []string{from, to, "weight"}
	}
	return []string{from, to}
}

// fitsTable reports whether the reader of tables would leave a name as it is.
func fitsTable(name string) bool {
	return name != "" && name == strings.TrimSpace(name) && !strings.ContainsAny(name, "\t\r\n") && string(tidyName([]byte(name))) == name &&
		(!isID(name) || isDigits([]byte(name)))
}

func (w *writer) edgeList() {
	ns := w.namesIf(func(name string) bool {
		return fitsTable(name) && !strings.ContainsFunc(name, unicode.IsSpace) && !strings.ContainsAny(name, `"#%,;|{'`) && name != "//"
	})
	header := w.header("from", "to")
	if len(ns.texts) > 0 {
		header[0], header[1] = "from_name", "to_name"
	}
	w.line("", "# ", strings.Join(header, " "))
	w.eachRow(ns, func(row []string) { w.line(" ", row...) })
}

func (w *writer) csv() {
	ns := w.namesIf(func(name string) bool {
		return fitsTable(name) && !isComment([]byte(name+",\t"), ',')
	})
	table := csv.NewWriter(w)
	if w.tabs {
		table.Comma = '\t'
	}
	table.Write(w.header("from", "to"))
	w.eachRow(ns, func(row []string) {
		row[0], row[1] = csvtext.Cell(row[0]), csvtext.Cell(row[1])
		table.Write(row)
	})
	table.Flush()
}

func (w *writer) matrixMarket() {
	field := "pattern"
	if w.g.Decimals() > 0 {
		field = "real"
	} else if w.weighted {
		field = "integer"
	}
	w.line(" ", "%%MatrixMarket matrix coordinate", field, "general")
	fmt.Fprintln(w, w.g.n, w.g.n, w.g.M())
	w.eachRow(w.numbers(1), func(row []string) { w.line(" ", row...) })
}

// integerWeights is for the formats that have no decimals.
func (w *writer) integerWeights() {
	if w.g.Decimals() > 0 {
		w.lose("%s has only integer weights, so they are multiplied by 10^%d", w.format, w.g.Decimals())
	}
}

func (w *writer) dimacs() {
	ns := w.numbers(1)
	w.integerWeights()
	fmt.Fprintln(w, "p sp", w.g.n, w.g.M())
	w.eachArc(func(from, to, weight int) { w.line(" ", "a", ns.name(from), ns.name(to), strconv.Itoa(weight)) })
}

func (w *writer) adjacencyGraph() {
	w.numbers(0)
	w.integerWeights()
	out := w.g.out
	lists := [][]int{{w.g.n, w.g.M()}, out.Offset[:w.g.n], out.Vertex}
	if w.weighted {
		w.WriteString("Weighted")
		lists = append(lists, out.Weight)
	}
	w.line("", "AdjacencyGraph")
	for _, list := range lists {
		for _, x := range list {
			w.Write(append(strconv.AppendInt(w.AvailableBuffer(), int64(x), 10), '\n'))
		}
	}
}

// DOT has no escape for a backslash: an odd one would take in a quotation mark or a line end.
var unquotable = regexp.MustCompile(`(^|[^\\])(\\\\)*\\("|\n|$)|\r`)

func (w *writer) dot() {
	ns := w.namesIf(func(name string) bool { return !unquotable.MatchString(name) })
	quote := func(text string) string { return `"` + strings.ReplaceAll(text, `"`, `\"`) + `"` }
	// Graphviz expands escapes and entities when it draws a name.
	literal := strings.NewReplacer(`\`, `\\`, "&", "&amp;")
	w.line("", "digraph {")
	for v := range w.g.n {
		if name := ns.name(v); strings.ContainsAny(name, `\&`) {
			w.line("", "\t", quote(name), " [label=", quote(literal.Replace(name)), "];")
		} else if w.g.isolated(v) {
			w.line("", "\t", quote(name), ";")
		}
	}
	w.eachRow(ns, func(row []string) {
		attributes := ""
		if w.weighted {
			attributes = " [weight=" + row[2] + "]"
		}
		w.line("", "\t", quote(row[0]), " -> ", quote(row[1]), attributes, ";")
	})
	w.line("", "}")
}
