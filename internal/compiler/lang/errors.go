package lang

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

// An Error is one fault in the source.
type Error struct {
	At      ir.Site
	Message string
}

// Error gives the position and the message, then the line with a caret.
func (e Error) Error() string {
	stack := machine.Locate[machine.Location](&e.At)
	return strings.TrimSpace(fmt.Sprintf("%s: %s\n%s", machine.Position(stack[0]), e.Message, machine.Describe(stack[0], stack[1:], "    ")))
}

// An ErrorList holds the faults found, in source order.
type ErrorList []Error

func (list ErrorList) Error() string {
	const shown = 10
	var lines []string
	for _, e := range list[:min(len(list), shown)] {
		lines = append(lines, e.Error())
	}
	if len(list) > shown {
		lines = append(lines, fmt.Sprintf("and %d more errors", len(list)-shown))
	}
	return strings.Join(lines, "\n")
}

// tidy keeps the first error found on each line, as the rest tend to echo it.
func (list ErrorList) tidy() ErrorList {
	slices.SortStableFunc(list, func(a, b Error) int {
		return cmp.Or(cmp.Compare(a.At.File, b.At.File), cmp.Compare(a.At.Line, b.At.Line))
	})
	return slices.CompactFunc(list, func(a, b Error) bool { return a.At.File == b.At.File && a.At.Line == b.At.Line })
}

// abandon is the panic value that ends a compilation with w.errors.
type abandon struct{}

// catch, when deferred, turns that panic into an error.
func (w *world) catch(err *error) {
	switch stop := recover().(type) {
	case nil:
	case abandon:
		*err = w.errors.tidy()
	default:
		panic(stop)
	}
}

// siteAt ignores //line comments, so a position always matches its text.
func (w *world) siteAt(pos token.Pos) ir.Site {
	p := w.fset.PositionFor(pos, false)
	site := ir.Site{File: p.Filename, Line: p.Line, Column: p.Column}
	if lines := w.lines[p.Filename]; p.Line >= 1 && p.Line <= len(lines) {
		site.Source = strings.TrimRight(lines[p.Line-1], "\r")
	}
	return site
}

func (w *world) errorf(pos token.Pos, format string, args ...any) {
	w.errors = append(w.errors, Error{At: w.siteAt(pos), Message: fmt.Sprintf(format, args...)})
}

func (w *world) fatalf(pos token.Pos, format string, args ...any) {
	w.errorf(pos, format, args...)
	panic(abandon{})
}

func (w *world) fatalAt(site *ir.Site, message string) {
	w.errors = append(w.errors, Error{At: *site, Message: message})
	panic(abandon{})
}

func (w *world) stopOnErrors() {
	if len(w.errors) > 0 {
		panic(abandon{})
	}
}
