package trace

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

func (d *document) inPrimitive(e event) bool {
	return strings.HasPrefix(d.Files[d.Places[e.Place].File].Name, "pram/prim/")
}

// memoryAfter plays the changes back, and returns the cells of each array by its serial number.
func (d *document) memoryAfter(step int) map[int][]string {
	cells := map[int][]string{}
	for _, a := range d.Arrays {
		cells[a.Serial] = slices.Clone(a.Initial)
	}
	for _, c := range d.Changes {
		if c.Step <= step {
			cells[d.Arrays[c.Array].Serial][c.Cell] = c.Value
		}
	}
	return cells
}

func TestSteppingOverPrimitivesLeavesTheRestAsItWas(t *testing.T) {
	job := jobOf(t, `import ("pram/prim/array"; "pram/prim/prefix-sums"; "pram/prim/sort")
		func Main(a []int) (b []int) {
			b = array.Of(len(a), func(i int) int { return a[i] % 5 })
			for i := range fork(2) {
				if i == 0 { prefix.Offsets(b) } else { for j := range 3 { a[j]++ } }
			}
			sort.By(a, func(x, y int) bool { return x > y })
			prefix.Offsets(a)
			return b
		}`, "a=random:20")
	whole, over := documentOf(t, job, Filter{}), documentOf(t, job, Filter{OverPrimitives: true})
	outside := func(d *document) (actions []string) {
		for _, e := range d.Events {
			if !d.inPrimitive(e) || e.Step == d.Span-1 {
				actions = append(actions, fmt.Sprint(e.Step, d.Processors[e.Processor], d.position(e.Place), e.Op, e.Value))
			}
		}
		return actions
	}
	if diff := cmp.Diff(outside(whole), outside(over)); diff != "" || len(over.Events) != len(outside(over)) {
		t.Errorf("of %d events:\n%s", len(over.Events), diff)
	}
	if whole.OverPrimitives || !over.OverPrimitives || len(over.Changes) >= len(whole.Changes) || over.Steps[len(over.Steps)-1].Step != over.Span-1 {
		t.Errorf("%d changes of %d, without %q", len(over.Changes), len(whole.Changes), over.LeftOut)
	}
	for _, s := range over.Steps {
		for _, step := range []int{s.Step - 1, s.Step} {
			want := whole.memoryAfter(step)
			for serial, cells := range over.memoryAfter(step) {
				if !slices.Equal(cells, want[serial]) {
					t.Fatalf("after step %d, array %d holds %v, not %v", step, serial, cells, want[serial])
				}
			}
		}
	}
}

func TestWhatGoesWrongInAPrimitiveIsKept(t *testing.T) {
	over := Filter{OverPrimitives: true}
	racy := documentOf(t, jobOf(t, `import "pram/prim/prefix-sums"
		func Main(a []int) { for range fork(2) { prefix.Offsets(a) }; a[0] = 0 }`, "a=1,2"), over)
	for _, a := range racy.Conflicts[0].Accesses {
		if a.Event == none || !racy.inPrimitive(racy.Events[a.Event]) {
			t.Errorf("the conflict lacks %+v", a)
		}
	}
	faulty := documentOf(t, jobOf(t, `import "pram/prim/array"
		func Main(a []int) { array.Gather(a, a) }`, "a=1,2"), over)
	if faulty.Status != "fault" || len(faulty.Steps) != faulty.Span {
		t.Errorf("%s, with %d steps of %d", faulty.Status, len(faulty.Steps), faulty.Span)
	}
}

func TestJLSFitsWholeWithItsShortcuts(t *testing.T) {
	p, err := programs.Load("reach/jls")
	if err != nil {
		t.Fatal(err)
	}
	for _, spec := range []string{"grid:n=25", "path:n=25"} {
		job, err := p.Bind(pageGraph(t, spec))
		if err != nil {
			t.Fatal(err)
		}
		recorded, record, err := Record(t.Context(), job, Filter{OverPrimitives: true}, runs.Options{})
		if err != nil {
			t.Fatal(err)
		}
		d := &recorded.doc
		if d.check() != nil || d.From != 0 || d.To != d.Span-1 || len(d.LeftOut) != 2 || !strings.HasPrefix(d.LeftOut[1], "Arrays that no kept step touches") {
			t.Errorf("%s: the steps %d to %d of %d, without %q", spec, d.From, d.To, d.Span, d.LeftOut)
		}
		shortcuts := record.Outcome.Results[slices.IndexFunc(record.Outcome.Results, func(r programs.Result) bool { return r.Name == "shortcuts" })]
		if got := len(d.Graph.Added); got == 0 || got != shortcuts.Value.Int() {
			t.Errorf("%s: %d arcs are drawn, for %v", spec, got, shortcuts)
		}
	}
}

func TestAddedArcsAreWholeAndNew(t *testing.T) {
	d := pageTrace(t, `package p
import "pram/graph"
type link struct{ Weight, To, From int }
func Main(g graph.Graph) {
	arcs, links := make([]graph.Arc, 2), make([]link, 1)
	arcs[0] = graph.Arc{1, 3}
	arcs[0] = graph.Arc{2, 4} // for a step it holds 2, 3 or 1, 4
	arcs[0] = graph.Arc{0, 2}
	arcs[1].To = 1
	arcs[1].From = 4
	arcs[1].To = 0
	links[0] = link{From: 3, To: 1}
	for i := range 4 {
		arcs[0] = []graph.Arc{{0, 1}, {2, 2}, {1, 5}, {1, 3}}[i]
	}
}`, pathInOrder(t), Filter{Steps: "9.."}).doc
	want := []addedArc{{3, [2]int{1, 3}}, {5, [2]int{2, 4}}, {7, [2]int{0, 2}}, {9, [2]int{4, 1}}, {10, [2]int{4, 0}}, {13, [2]int{3, 1}}}
	if diff := cmp.Diff(want, d.Graph.Added); diff != "" {
		t.Error(diff)
	}
}
