package store

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pramlab/pramlab/internal/textio/atomicfile"
	"github.com/pramlab/pramlab/internal/textio/csvtext"
	"github.com/pramlab/pramlab/internal/textio/text"
)

// Current returns the stored runs of the plan in its order, and then the folder's
// other runs, except those of another version of a program or an input file.
func (p *Plan) Current(rows Rows) (planned, others []*Row) {
	type subject struct{ program, input string }
	hashes := map[subject]string{}
	agrees := func(s subject, hash string) bool {
		if _, known := hashes[s]; !known {
			hashes[s] = hash
		}
		return hashes[s] == hash
	}
	for name, claims := range p.Programs {
		hashes[subject{program: name}] = claims.Hash
	}
	current := func(r *Row) bool {
		files := maps.Clone(r.Args)
		maps.DeleteFunc(files, func(_, value string) bool {
			_, _, isFile := text.FileArgument(value)
			return !isFile
		})
		return agrees(subject{program: r.Program}, r.ProgramHash) && agrees(subject{input: r.Graph + "\n" + Spell(files)}, r.InputHash)
	}
	rest := maps.Clone(rows)
	for key := range p.Runs() {
		if row := rest[key]; row != nil {
			current(row)
			planned = append(planned, row)
			delete(rest, key)
		}
	}
	newestFirst := func(a, b *Row) int { return cmp.Or(b.Finished.Compare(a.Finished), cmp.Compare(a.Key, b.Key)) }
	for _, row := range slices.SortedFunc(maps.Values(rest), newestFirst) {
		if current(row) {
			others = append(others, row)
		}
	}
	slices.Reverse(others)
	return planned, others
}

// Spell writes settings as "a=1 b=2", in the order of their names.
func Spell(settings map[string]string) string {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		pairs = append(pairs, name+"="+settings[name])
	}
	return strings.Join(pairs, " ")
}

var columns = []string{
	"program", "n", "m", "seed", "work", "span", "seconds", "status",
	"size", "engine", "model", "constants", "graph", "args", "error", "format",
	"fork_cost", "workers", "no_count", "timings", "reading", "source", "target", "audited", "verified", "alone",
	"program_hash", "input_hash", "version", "machine", "finished",
}

func optional[T int | float64 | bool](value *T) string {
	if value == nil {
		return ""
	}
	return fmt.Sprint(*value)
}

func unlessZero(x int) string {
	if x == 0 {
		return ""
	}
	return strconv.Itoa(x)
}

// Reason returns the first line of the row's error.
func (r *Row) Reason() string {
	reason, _, _ := strings.Cut(r.Error, "\n")
	return reason
}

func (r *Row) cells() []string {
	return []string{
		r.Program, strconv.Itoa(r.N), strconv.Itoa(r.M), fmt.Sprint(r.Seed), optional(r.Work), optional(r.Span), optional(r.Seconds), r.Status,
		unlessZero(r.Size), r.Engine, r.Model, r.Constants, r.Graph, Spell(r.Args), r.Reason(), strconv.Itoa(Format),
		r.ForkCost, unlessZero(r.Workers), fmt.Sprint(r.NoCount), strconv.Itoa(r.Repeats + 1), r.Reading,
		r.Source, r.Target, fmt.Sprint(r.Audited), optional(r.Verified), fmt.Sprint(r.Alone),
		r.ProgramHash, r.InputHash, r.Version, r.Machine, r.Finished.Format(time.RFC3339),
	}
}

// extras returns the cells whose columns depend on the program.
func (r *Row) extras() map[string]string {
	cells := map[string]string{}
	for prefix, values := range map[string]map[string]json.RawMessage{"param.": r.Parameters, "result.": r.Result} {
		for name, value := range values {
			text := string(value)
			_ = json.Unmarshal(value, &text) // only a string changes
			cells[prefix+name] = text
		}
	}
	for name, t := range r.Tallies {
		for part, x := range map[string]int{".count": t.Count, ".sum": t.Sum, ".max": t.Max} {
			cells["tally."+name+part] = strconv.Itoa(x)
		}
	}
	return cells
}

// WriteResults writes the rows as a table.
func WriteResults(path string, rows []*Row) error {
	extras, named := make([]map[string]string, len(rows)), map[string]string{}
	for i, row := range rows {
		extras[i] = row.extras()
		maps.Copy(named, extras[i])
	}
	names := slices.Sorted(maps.Keys(named))
	table := [][]string{slices.Concat(columns, names)}
	for i, row := range rows {
		cells := row.cells()
		for _, name := range names {
			cells = append(cells, extras[i][name])
		}
		table = append(table, cells)
	}
	return WriteCSV(path, table)
}

// WriteCSV replaces a file by a table, none of whose cells a spreadsheet would evaluate.
func WriteCSV(path string, table [][]string) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		out := csv.NewWriter(w)
		for _, row := range table {
			cells := make([]string, len(row))
			for i, cell := range row {
				cells[i] = csvtext.Cell(cell)
			}
			_ = out.Write(cells) // Error has it
		}
		out.Flush()
		return out.Error()
	})
}
