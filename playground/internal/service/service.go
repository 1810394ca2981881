// Package service answers the playground's requests. It is all of the playground that
// is not the page, and knows nothing of browsers. ../../web/protocol.ts mirrors its types.
package service

import (
	"context"
	"fmt"
	"go/parser"
	"go/token"
	"slices"

	"github.com/pramlab/pramlab/programs"
)

// An Action is what to do with a program.
type Action string

// The actions. Check only compiles.
const (
	Check   Action = "check"
	Run     Action = "run"
	Audit   Action = "audit"
	Profile Action = "profile"
	Trace   Action = "trace"
	Sweep   Action = "sweep"
	Hunt    Action = "hunt"
)

// A Request is a program, its input, and what to do with them.
type Request struct {
	Action Action `json:"action"`
	Source string `json:"source"`
	Input  Input  `json:"input"`
	// These filter a trace.
	Steps          string `json:"steps"`
	IntoPrimitives bool   `json:"intoPrimitives"`
}

// A Response has the fields that its action fills. All its strings are plain text,
// except Page and the SVG of a plot.
type Response struct {
	Program  *Description `json:"program,omitempty"` // if it compiled
	Error    string       `json:"error,omitempty"`
	Marks    []Mark       `json:"marks,omitempty"`
	Warnings []string     `json:"warnings,omitempty"`

	Outcome *Outcome   `json:"outcome,omitempty"` // of a run, or of the one that a hunt or sweep saw fail
	Lines   []LineCost `json:"lines,omitempty"`
	Page    string     `json:"page,omitempty"` // the step viewer
	Plots   []Plot     `json:"plots,omitempty"`
	Verdict *Verdict   `json:"verdict,omitempty"`
}

// A session is one request on its way.
type session struct {
	Request
	Response
	program  *programs.Program
	progress func(string)
}

// Serve answers a request, and now and then tells progress what it is doing.
func Serve(ctx context.Context, request Request, progress func(string)) Response {
	s := &session{Request: request, progress: progress}
	if err := s.serve(ctx); err != nil {
		s.Error = err.Error()
		s.markError(err)
	}
	return s.Response
}

func (s *session) serve(ctx context.Context) (err error) {
	if s.program, err = programs.Compile(s.fileName(), []byte(s.Source)); err != nil {
		return err
	}
	s.Program = describe(s.program)
	switch s.Action {
	case Check:
		return nil
	case Run, Audit:
		return s.run(ctx)
	case Profile:
		return s.profile(ctx)
	case Trace:
		return s.trace(ctx)
	case Sweep:
		return s.sweep(ctx)
	case Hunt:
		return s.hunt(ctx)
	}
	return fmt.Errorf("unknown action %q", s.Action)
}

// fileName names the program after its package.
func (r Request) fileName() string {
	file, err := parser.ParseFile(token.NewFileSet(), "", r.Source, parser.PackageClauseOnly)
	if err != nil {
		return "program.pram"
	}
	return file.Name.Name + ".pram"
}

// warn adds a warning once.
func (s *session) warn(warning string) {
	if !slices.Contains(s.Warnings, warning) {
		s.Warnings = append(s.Warnings, warning)
	}
}
