package trace

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"
)

func (d *document) position(i int) string {
	p := d.Places[i]
	return fmt.Sprintf("%s:%d:%d", d.Files[p.File].Name, p.Line, p.Column)
}

func (d *document) cellName(e event) string {
	a := d.Arrays[e.Array]
	return fmt.Sprintf("%s[%d]%s", a.Label, e.Cell/len(a.Fields), a.Fields[e.Cell%len(a.Fields)])
}

// printable keeps users' text from moving the cursor or the columns.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// WriteTable writes the steps as text. The processors that run one instruction share a
// row, followed by one for each of their accesses.
func (t *Trace) WriteTable(w io.Writer) error {
	d, out := &t.doc, bufio.NewWriter(w)
	fmt.Fprintf(out, "%s (%s, seed %d): %s, work %d, span %d\n", printable(d.Program), printable(d.Model), d.Seed, printable(d.Status), d.Work, d.Span)
	for _, sentence := range d.LeftOut {
		fmt.Fprintln(out, "left out:", printable(sentence))
	}
	marks := map[int][]string{}
	for i, c := range d.Conflicts {
		fmt.Fprintf(out, "conflict %d: %s\n", i+1, printable(c.Kind+" on "+c.Cell+": "+c.Rule))
		for _, a := range c.Accesses {
			verb := map[bool]string{true: "writes", false: "reads"}[a.Write]
			fmt.Fprintf(out, "  processor %s %s %s in step %d at %s\n", printable(a.Processor), verb, printable(a.Value), a.Step, printable(d.position(a.Place)))
			marks[a.Event] = append(marks[a.Event], fmt.Sprintf("  <- conflict %d", i+1))
		}
	}
	lines := make([][]string, len(d.Files))
	for i, f := range d.Files {
		lines[i] = strings.Split(f.Text, "\n")
	}
	active := map[int]int{}
	for _, s := range d.Steps {
		active[s.Step] = s.Active
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "\nstep\tprocessors\top\tat\tsource, or access")
	for from := 0; from < len(d.Events); {
		to := from + 1
		for to < len(d.Events) && d.Events[to].Step == d.Events[from].Step {
			to++
		}
		partial := ""
		if all := active[d.Events[from].Step]; all > to-from {
			partial = fmt.Sprintf(" of %d active", all)
		}
		for _, group := range d.byInstruction(from, to) {
			first, code := d.Events[group[0]], ""
			if p := d.Places[first.Place]; p.Line >= 1 && p.Line <= len(lines[p.File]) {
				code = strings.TrimSpace(lines[p.File][p.Line-1])
			}
			fmt.Fprintf(table, "%d\t%s\t%s\t%s\t%s\n", first.Step, printable(d.listProcessors(group))+partial, printable(string(first.Op)), printable(d.position(first.Place)), printable(code))
			for _, i := range group {
				if e := d.Events[i]; e.Array != none {
					sign := map[op]string{read: "is", write: "gets"}[e.Op]
					fmt.Fprintf(table, "\t\t\t\t  %s%s\n", printable(fmt.Sprintf("%s: %s %s %s", d.Processors[e.Processor], d.cellName(e), sign, e.Value)), strings.Join(marks[i], ""))
				}
			}
		}
		from = to
	}
	if err := table.Flush(); err != nil {
		return err
	}
	if first, _, _ := strings.Cut(d.Error, "\n"); first != "" {
		fmt.Fprintln(out, "\n"+printable(first))
	}
	return out.Flush()
}

// byInstruction groups a range of the events.
func (d *document) byInstruction(from, to int) (groups [][]int) {
	for i := from; i < to; i++ {
		e := d.Events[i]
		at := slices.IndexFunc(groups, func(g []int) bool { return d.Events[g[0]].Place == e.Place && d.Events[g[0]].Op == e.Op })
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], i)
	}
	return groups
}

func (d *document) listProcessors(group []int) string {
	name := func(i int) string { return d.Processors[d.Events[group[i]].Processor] }
	if len(group) > 4 {
		return fmt.Sprintf("%s, %s ... %s (%d)", name(0), name(1), name(len(group)-1), len(group))
	}
	var names []string
	for i := range group {
		names = append(names, name(i))
	}
	return strings.Join(names, ", ")
}
