package sim

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/programs"
)

// A Kind says which accesses met in a conflict.
type Kind string

// The kinds of conflict.
const (
	ReadRead   Kind = "read-read"
	WriteWrite Kind = "write-write"
	ReadWrite  Kind = "read-write"
)

// A Conflict is the first breach of its kind between two source positions.
type Conflict struct {
	Kind Kind
	Rule string // the rule broken, in words
	// Array and Index name the cell as one of the accesses does: the second, unless only
	// the first is outside the library. Index is -1 if only the native audit met the
	// conflict, which knows only the second access, and not the Origin.
	Array    string
	Index    int
	Field    string // the cell within a struct element, as in ".From"
	Accesses [2]Access
	Count    int // how many accesses repeated it, this one included
	Origin   Origin
	Why      string // the accesses count as simultaneous, if their steps do not show it
	Repair   string // what usually helps, in one line
}

// An Origin says where the array of a conflict came from.
type Origin struct {
	Kind OriginKind
	// Name is the one that it was made under, if any, and Index counts from its start,
	// whatever slices of it the accesses used.
	Name  string
	Index int
	At    programs.Location   // of the make, or of the loop that shares the variable
	Calls []programs.Location // innermost first; a deep recursion's are cut short
}

// An OriginKind is a way to come by an array.
type OriginKind string

// The kinds of origin.
const (
	Input    OriginKind = "input"
	Made     OriginKind = "make"
	Variable OriginKind = "variable" // one cell, which a parallel loop assigns
)

// An Access is one side of a conflict.
type Access struct {
	Write bool
	// Processor is its index in each enclosing parallel loop, outermost
	// first, as in "3.0".
	Processor string
	Step      int // how many steps came before it
	At        programs.Location
	Calls     []programs.Location // innermost first
	// Array is the slice or shared variable as the source spells it here, and Index counts within that.
	Array string
	Index int
}

// String returns a report of several lines.
func (c Conflict) String() string {
	var b strings.Builder
	note := func(label, text string) {
		if text != "" {
			fmt.Fprintf(&b, "\n  %s: %s", label, text)
		}
	}
	if c.Index < 0 {
		a := c.Accesses[1]
		fmt.Fprintf(&b, "%s conflict on %s: %s\n  at %s\n%s", c.Kind, c.Array, c.Rule, a.At, machine.Describe(a.At, a.Calls, "      "))
		note("repair", c.Repair)
		return b.String()
	}
	fmt.Fprintf(&b, "%s conflict on %s[%d]%s: %s", c.Kind, c.Array, c.Index, c.Field, c.Rule)
	if c.Count > 1 {
		fmt.Fprintf(&b, " (%d times)", c.Count)
	}
	for _, a := range c.Accesses {
		verb := "reads"
		if a.Write {
			verb = "writes"
		}
		if a.Array != "" && (a.Array != c.Array || a.Index != c.Index) {
			verb += fmt.Sprintf(" it as %s[%d]%s", a.Array, a.Index, c.Field)
		}
		fmt.Fprintf(&b, "\n  processor %s %s in step %d at %s\n%s", a.Processor, verb, a.Step, a.At, machine.Describe(a.At, a.Calls, "      "))
	}
	note("array", c.describeOrigin())
	note("why", c.Why)
	note("repair", c.Repair)
	return b.String()
}

// describeOrigin leads with the innermost place in the user's own files.
func (c Conflict) describeOrigin() string {
	o, subject := c.Origin, c.Array+" is"
	if o.Index != c.Index {
		subject = fmt.Sprintf("%s[%d] is element %d of", c.Array, c.Index, o.Index)
	}
	switch o.Kind {
	case Input:
		if o.Name == c.Array && o.Index == c.Index {
			return subject + " an input"
		}
		return fmt.Sprintf("%s the input %s", subject, o.Name)
	case Variable:
		return fmt.Sprintf("%s a variable, and so one shared cell in the loop at %s, which assigns it", subject, o.At)
	case Made:
		name := ""
		if o.Name != "" && (o.Name != c.Array || o.Index != c.Index) {
			name = " as " + o.Name
		}
		if own := slices.IndexFunc(o.Calls, isUsers); !isUsers(o.At) && own >= 0 {
			return fmt.Sprintf("%s the array made by the call at %s (in %s at %s%s)", subject, o.Calls[own], o.At.Function, o.At, name)
		}
		return fmt.Sprintf("%s the array made%s at %s", subject, name, o.At)
	}
	return ""
}

func isUsers(l programs.Location) bool { return !strings.HasPrefix(l.File, lang.LibraryPrefix) }
