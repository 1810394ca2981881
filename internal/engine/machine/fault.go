package machine

import (
	"fmt"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// A Location is a place in a program's source.
type Location struct {
	File         string
	Line, Column int
	Function     string
	Source       string // the text of the line
}

// String returns file:line:column.
func (l Location) String() string { return fmt.Sprintf("%s:%d:%d", l.File, l.Line, l.Column) }

// Locate returns the location of a site, then those of the calls that it was
// inlined at, innermost first.
func Locate(site *ir.Site) []Location {
	var stack []Location
	for ; site != nil; site = site.Caller {
		stack = append(stack, Location{site.File, site.Line, site.Column, site.Function, site.Source})
	}
	return stack
}

// Describe returns the source line at a location with a caret under it, and
// the calls that led there, each on a line that starts with indent.
func Describe(at Location, calls []Location, indent string) string {
	const shown = 12
	lines := []string{excerpt(at, indent)}
	for i, call := range calls {
		switch {
		case i < shown || i == len(calls)-1:
			lines = append(lines, fmt.Sprintf("%scalled from %s at %s", indent, call.Function, call))
		case i == shown:
			lines = append(lines, fmt.Sprintf("%s... %d more calls", indent, len(calls)-shown-1))
		}
	}
	return strings.TrimLeft(strings.Join(lines, "\n"), "\n")
}

func excerpt(at Location, indent string) string {
	const reach = 120 // bytes kept on each side of the caret
	line := at.Source
	if strings.TrimSpace(line) == "" {
		return ""
	}
	split := min(max(at.Column-1, 0), len(line))
	before := printable(strings.TrimLeft(line[max(split-reach, 0):split], " \t"))
	after := printable(line[split:min(split+reach, len(line))])
	return indent + before + after + "\n" + indent + strings.Repeat(" ", len([]rune(before))) + "^"
}

func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r == 0x7f {
			return ' '
		}
		return r
	}, text)
}

// A Fault is an error of the running program, such as a bad index.
type Fault struct {
	Message   string
	Refusal   bool   // the program refused its input, with require
	Processor string // "" if the engine cannot tell
	At        Location
	Calls     []Location // innermost first
}

func (f *Fault) Error() string {
	if f.At.Line == 0 {
		return f.Message
	}
	if f.Refusal {
		return fmt.Sprintf("the program refuses this input: %s (%s)", f.Message, f.At)
	}
	who := ""
	if f.Processor != "" {
		who = "processor " + f.Processor + ": "
	}
	return fmt.Sprintf("%s: %s%s\n%s", f.At, who, f.Message, Describe(f.At, f.Calls, "    "))
}

// AssertionFailed returns the message of an Assert that failed.
func AssertionFailed(in *ir.Instr) string {
	if in.BlamesInput {
		return in.Text
	}
	return strings.TrimSuffix("assertion failed: "+in.Text, ": ")
}
