package machine

import (
	"fmt"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// A Location has the fields of programs.Location, which the compiler cannot
// import. As it has no name of its own, either can be assigned to the other.
type Location = struct {
	File         string
	Line, Column int
	Function     string
	Source       string
}

// Position returns file:line:column.
func Position(l Location) string { return fmt.Sprintf("%s:%d:%d", l.File, l.Line, l.Column) }

// Locate returns the location of a site, then those of the calls that it was
// inlined at, innermost first.
func Locate[L ~Location](site *ir.Site) []L {
	var stack []L
	for ; site != nil; site = site.Caller {
		stack = append(stack, L{site.File, site.Line, site.Column, site.Function, site.Source})
	}
	return stack
}

// Describe returns the source line at a location with a caret under it, and
// the calls that led there, each on a line that starts with indent.
func Describe[L ~Location](at L, calls []L, indent string) string {
	const shown = 12
	lines := []string{excerpt(at, indent)}
	for i, call := range calls {
		switch {
		case i < shown || i == len(calls)-1:
			lines = append(lines, fmt.Sprintf("%scalled from %s at %s", indent, Location(call).Function, Position(call)))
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

// AssertionFailed returns the message of an Assert that failed.
func AssertionFailed(in *ir.Instr) string {
	if in.BlamesInput {
		return in.Text
	}
	return strings.TrimSuffix("assertion failed: "+in.Text, ": ")
}
