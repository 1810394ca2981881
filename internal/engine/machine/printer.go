package machine

import (
	"cmp"
	"fmt"
	"io"
)

// DefaultMaxPrint is the cap on the lines of print, and on the elements in each.
const DefaultMaxPrint = 1000

// A Printer writes the lines of one run's print calls, up to a cap.
type Printer struct {
	Max   int
	out   io.Writer
	lines int
}

// NewPrinter returns nil if out is nil. A cap of 0 is the default.
func NewPrinter(out io.Writer, maxPrint int) *Printer {
	if out == nil {
		return nil
	}
	return &Printer{Max: cmp.Or(maxPrint, DefaultMaxPrint), out: out}
}

// Open reports whether another line would make a difference.
func (p *Printer) Open() bool { return p != nil && p.lines <= p.Max }

// Lines returns how many lines it has taken, with the one that passed the cap.
func (p *Printer) Lines() int { return p.lines }

// Print writes a line, or in place of the first past the cap, that the output is cut.
// A writer that fails does not stop the run.
func (p *Printer) Print(line string) {
	switch {
	case p.lines < p.Max:
		fmt.Fprintln(p.out, line)
	case p.lines == p.Max:
		fmt.Fprintf(p.out, "the output of print is cut after line %d; --max-print all lifts the cap\n", p.Max)
	default:
		return
	}
	p.lines++
}
