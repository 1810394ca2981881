// Package ir is the costed intermediate form that both engines execute.
//
// A program is a set of functions, already specialised, over registers. A
// register holds one scalar or one slice header; structs are flattened into
// their leaves. Control flow is structured, so that the interpreter can run it
// under masks and the Go generator can cut it at barriers.
//
// Every function keeps these invariants, which [Program.Verify] checks:
//
//   - A register's first assignment declares it, and its other appearances
//     follow in the same instruction list or in lists nested there.
//   - The body of a parallel loop assigns no register declared outside it, and
//     does not exit to a label outside it.
//   - The body of a Pardo holds no Call and no Fork: calls there are inlined.
package ir

import (
	"slices"

	"github.com/pramlab/pramlab/internal/engine/spell"
	"github.com/pramlab/pramlab/models"
)

// A Program is a set of functions, of which the first is the entry.
type Program struct {
	Funcs []*Func
	// Params and Results describe the entry. Their leaves, in order, are its
	// parameter and result registers.
	Params, Results []Field
	// Seeded says that the entry has one more parameter and result after
	// those, the random state.
	Seeded bool
	// Ignored says of each parameter register that its value cannot matter.
	Ignored []bool
	// Digest tells programs apart: equal ones were compiled from the same texts.
	Digest string
}

// TallyNames returns the names of the program's tallies, in order of appearance.
func (p *Program) TallyNames() (names []string) {
	for _, f := range p.Funcs {
		Walk(f.Body, func(in *Instr) {
			if in.Op == Tally && !slices.Contains(names, in.Text) {
				names = append(names, in.Text)
			}
		})
	}
	return names
}

// Prints reports whether the program has a Print.
func (p *Program) Prints() bool {
	return slices.ContainsFunc(p.Funcs, func(f *Func) bool {
		return Contains(f.Body, func(in *Instr) bool { return in.Op == Print })
	})
}

// A Func returns what its result registers hold when its body ends.
type Func struct {
	Name            string
	Params, Results []*Reg
	Body            []*Instr
}

// A Reg is a register or a constant. A constant of slice type is empty.
type Reg struct {
	Type  *Type
	Name  string // the variable it stands for, if any
	Const bool
	Word  int // a constant's value
}

// A Label names a Block. Each is unique in its program.
type Label int

// An Instr is one instruction. [Op] says which fields it uses.
type Instr struct {
	Op         Op
	Dst, Args  []*Reg
	Body, Else []*Instr
	// Free takes an instruction out of the counts and the audit.
	Free bool
	// BlamesInput marks an Assert about the input, not about the program.
	BlamesInput bool
	Update      Update // of a Store, for advice
	Leaf        int
	Label       Label
	Callee      *Func
	Model       models.Model
	Text        string
	Message     spell.Message
	Site        *Site
	Visible     *Variable // the last declared of those in scope
}

// An Update says what a write does with the value that it replaces.
type Update uint8

// The updates, each a special case of the one before.
const (
	Replaces Update = iota
	Combines        // x *= y, x = max(x, y)
	Adds            // x += y, x++, x = x - y
)

// Steps returns what the instruction itself adds to the span.
func (in *Instr) Steps() int {
	if in.Free || in.Op.Info().Costless {
		return 0
	}
	return 1
}

// Parallel reports whether the instruction starts processors or tasks.
func (in *Instr) Parallel() bool { return in.Op == Pardo || in.Op == Fork }

// Accesses reports whether the instruction touches a cell.
func (in *Instr) Accesses() bool { return in.Op == Load || in.Op == Store }

// Cell returns the leaf of the element that a Load or Store touches.
func (in *Instr) Cell() Leaf { return in.Args[0].Type.Elem.Leaves[in.Leaf] }

// CellSharing returns what the type of an access's cell adds to a sharing of writes.
func (in *Instr) CellSharing() models.Sharing {
	switch in.Cell().Type.Kind {
	case Slice:
		return models.Header
	case Bool, Float:
		return models.NonInteger
	}
	return 0
}

// A Site is a place in the source.
type Site struct {
	File         string
	Line, Column int
	Source       string // the text of the line
	Function     string
	Caller       *Site // the call, if the function was inlined there
	Loop         *Site // the sequential loop around it in its function, if compiled for tracing
}

// Walk calls visit for each instruction of body, parents before children.
func Walk(body []*Instr, visit func(*Instr)) {
	for _, in := range body {
		visit(in)
		Walk(in.Body, visit)
		Walk(in.Else, visit)
	}
}

// Contains reports whether some instruction of body, at any depth, matches.
func Contains(body []*Instr, match func(*Instr) bool) bool {
	for _, in := range body {
		if match(in) || Contains(in.Body, match) || Contains(in.Else, match) {
			return true
		}
	}
	return false
}

// Inputs returns the registers that body uses but that are not assigned in it,
// in order of appearance, leaving out those named as its own.
func Inputs(body []*Instr, own ...*Reg) []*Reg {
	seen := map[*Reg]bool{}
	for _, r := range own {
		seen[r] = true
	}
	var inputs []*Reg
	Walk(body, func(in *Instr) {
		for _, r := range in.Args {
			if !r.Const && !seen[r] {
				seen[r] = true
				inputs = append(inputs, r)
			}
		}
		for _, r := range in.Dst {
			seen[r] = true
		}
	})
	return inputs
}
