package formats

import (
	"encoding/csv"
	"strings"
	"unicode"

	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/graph/internal/table"
	"github.com/pramlab/pramlab/internal/textio/csvtext"
)

// EdgeList is the format of SNAP, KONECT and GAP.
var EdgeList = &Format{
	Name:       table.EdgeList,
	extensions: []string{"txt", "el", "wel", "edges", "edgelist", "snap", "konect"},
	read:       readTable,
	review:     reviewNames,
	write:      (*writer).edgeList,
}

// CSV has commas, semicolons, tabs or bars.
var CSV = &Format{
	Name:       table.CSV,
	extensions: []string{"csv", "tsv"},
	read:       readTable,
	review:     reviewNames,
	write:      (*writer).csv,
}

// AdjacencyMatrix is a square table of weights.
var AdjacencyMatrix = &Format{
	Name: table.AdjacencyMatrix,
	read: table.ReadMatrix,
}

func readTable(p *parse.Parser) error {
	return table.Read(p, table.Lookalikes{
		METIS: metisSizes,
		LGL:   func(p *parse.Parser, head *parse.Lines) bool { return lglWidth(p, head) == 2 },
	})
}

func reviewNames(_ *parse.Parser, g *build.Graph) error {
	g.Origin.Warnings = append(g.Origin.Warnings, g.Names.Suspicions()...)
	return nil
}

// header returns the names of a table's columns, and notes what tables lack.
func (w *writer) header(from, to string) []string {
	if isolated := w.g.CountIsolated(); isolated > 0 {
		w.lose("%s cannot hold vertices without arcs, so %d are left out", w.format, isolated)
	}
	if w.weighted {
		return []string{from, to, "weight"}
	}
	return []string{from, to}
}

// fitsTable reports whether the reader of tables would leave a name as it is.
func fitsTable(name string) bool {
	return name != "" && name == strings.TrimSpace(name) && !strings.ContainsAny(name, "\t\r\n") && string(build.TidyName([]byte(name))) == name &&
		(!decimal.IsID(name) || decimal.IsDigits([]byte(name)))
}

func (w *writer) edgeList() {
	ns := w.namesIf(func(name string) bool {
		return fitsTable(name) && !strings.ContainsFunc(name, unicode.IsSpace) && !strings.ContainsAny(name, `"#%,;|{'`) && name != "//"
	})
	header := w.header("from", "to")
	if len(ns.Texts) > 0 {
		header[0], header[1] = "from_name", "to_name"
	}
	w.line("", "# ", strings.Join(header, " "))
	w.eachRow(ns, func(row []string) { w.line(" ", row...) })
}

func (w *writer) csv() {
	ns := w.namesIf(func(name string) bool {
		return fitsTable(name) && !table.IsComment([]byte(name+",\t"), ',')
	})
	rows := csv.NewWriter(w)
	if w.tabs {
		rows.Comma = '\t'
	}
	rows.Write(w.header("from", "to"))
	w.eachRow(ns, func(row []string) {
		row[0], row[1] = csvtext.Cell(row[0]), csvtext.Cell(row[1])
		rows.Write(row)
	})
	rows.Flush()
}
