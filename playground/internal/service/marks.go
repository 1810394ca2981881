package service

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf16"

	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

// A Mark is a message about a place in the program's own text.
type Mark struct {
	Line    int    `json:"line"`   // from 1
	Column  int    `json:"column"` // from 0, in UTF-16 units as the editor counts
	Message string `json:"message"`
}

// mark marks the innermost place of a call stack that is in the program's own file.
func (s *session) mark(message string, stack ...programs.Location) {
	i := slices.IndexFunc(stack, func(at programs.Location) bool { return at.File == s.fileName() && at.Line > 0 })
	if i < 0 {
		return
	}
	at := stack[i]
	if i > 0 {
		message += ", at " + stack[0].String()
	}
	before := at.Source[:min(max(at.Column-1, 0), len(at.Source))]
	if m := (Mark{at.Line, len(utf16.Encode([]rune(before))), message}); !slices.Contains(s.Marks, m) {
		s.Marks = append(s.Marks, m)
	}
}

func (s *session) markError(err error) {
	list, _ := errors.AsType[lang.ErrorList](err)
	if one, is := errors.AsType[lang.Error](err); is {
		list = lang.ErrorList{one}
	}
	for _, e := range list {
		s.mark(e.Message, machine.Locate[programs.Location](&e.At)...)
	}
	if fault, is := errors.AsType[*programs.Fault](err); is {
		s.mark(fault.Message, slices.Insert(slices.Clone(fault.Calls), 0, fault.At)...)
	}
	if limit, is := errors.AsType[*programs.LimitError](err); is {
		s.mark(limit.Message, limit.At)
	}
}

func (s *session) markConflict(c sim.Conflict) {
	for _, a := range c.Accesses {
		s.mark(fmt.Sprintf("%s conflict on %s[%d]%s: %s", c.Kind, c.Array, c.Index, c.Field, c.Rule), slices.Insert(slices.Clone(a.Calls), 0, a.At)...)
	}
}
