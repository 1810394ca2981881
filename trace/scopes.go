package trace

import (
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/observe"
)

const maxCallDepth = 200

// scopes follows a run's calls, tasks and pardos, and keeps those that meet a window.
// The interpreter does not tell of inlined calls, so they are read from each step's site.
type scopes struct {
	*selector
	window interval
	source *source

	stack   []level
	calls   []*ir.Site // that are open, and were not inlined
	places  []int      // of the first of those
	kept    []scope
	dropped int
	tooDeep bool
}

// A level is an open scope. A task or a call is named by its first step.
type level struct {
	kind    observe.Scope
	site    *ir.Site
	inlined bool       // a call that the interpreter did not tell of
	chain   []*ir.Site // the inlined calls that are open within the running function
	track   string
	hidden  bool // by the filter of processors
	start   int
	kept    int // its position, or none
	pending bool
	arms    int
}

func newScopes(s *selector, window interval, source *source) *scopes {
	main := level{track: "main", kept: none, hidden: !s.selectsProcessor(nil)}
	return &scopes{selector: s, window: window, source: source, stack: []level{main}, kept: []scope{}}
}

func (s *scopes) top() *level { return &s.stack[len(s.stack)-1] }

func (s *scopes) placeOf(at *ir.Site) int {
	s.tooDeep = s.tooDeep || len(s.calls) > maxCallDepth
	caller := none
	for i, call := range s.calls[:min(len(s.calls), maxCallDepth)] {
		if i == len(s.places) {
			s.places = append(s.places, s.source.site(call, caller))
		}
		caller = s.places[i]
	}
	return s.source.site(at, caller)
}

func (s *scopes) open(kind observe.Scope, in *ir.Instr, clock int) {
	outer := s.top()
	l := level{kind: kind, site: in.Site, chain: outer.chain, track: outer.track, hidden: outer.hidden, start: clock, kept: none}
	switch kind {
	case observe.Call:
		l.chain = nil
		s.keep(&l, "call", in.Callee.Name)
		s.calls = append(s.calls, in.Site)
	case observe.Team:
		s.keep(&l, "pardo", "pardo")
	case observe.Task:
		l.pending = true
	case observe.Arm:
		// The arms take the same steps, so the second needs a track of its own.
		if outer.arms++; outer.arms > 1 {
			l.track += fmt.Sprintf(", else of line %d", in.Site.Line)
		}
	}
	s.stack = append(s.stack, l)
}

// keep reserves a place for a scope that may meet the window. Its place in the
// source is found only when it closes and does.
func (s *scopes) keep(l *level, kind, name string) {
	if l.hidden || s.stepsOver(l.site) || l.start > s.window.to || len(s.calls) >= maxCallDepth {
		return
	}
	if len(s.kept) >= s.MaxEvents {
		l.pending = true // to be counted, if it meets the window
		return
	}
	l.kept = len(s.kept)
	s.kept = append(s.kept, scope{Kind: kind, Name: name, Track: l.track, Start: max(l.start, s.window.from)})
}

func (s *scopes) pop(clock int) {
	l := *s.top()
	if s.stack = s.stack[:len(s.stack)-1]; l.kind == observe.Call && !l.inlined {
		s.calls = s.calls[:len(s.calls)-1]
		s.places = s.places[:min(len(s.places), len(s.calls))]
	}
	meets := clock > max(l.start, s.window.from) && l.start <= s.window.to
	switch {
	case l.kept == none:
		if l.pending && meets {
			s.dropped++
		}
	case meets:
		s.kept[l.kept].End, s.kept[l.kept].Place = min(clock, s.window.to+1), s.placeOf(l.site)
	default:
		s.kept = s.kept[:l.kept] // what it held missed the window too
	}
}

func (s *scopes) close(clock int) {
	for s.top().inlined {
		s.pop(clock)
	}
	s.pop(clock)
}

func (s *scopes) step(step *observe.Step) {
	if l := s.top(); l.kind == observe.Task && l.track == s.stack[len(s.stack)-2].track {
		path := step.Processor(0, nil)
		l.track, l.hidden, l.pending = "task "+processorName(path), !s.selectsProcessor(path), false
		s.keep(l, "task", l.track)
	}
	at := step.In.Site
	if chain := s.top().chain; len(chain) == 0 && at.Caller == nil || len(chain) > 0 && chain[len(chain)-1] == at.Caller {
		return
	}
	var chain []*ir.Site
	var callees []string
	for ; at.Caller != nil; at = at.Caller {
		chain, callees = append(chain, at.Caller), append(callees, at.Function)
	}
	slices.Reverse(chain)
	slices.Reverse(callees)
	for l := s.top(); l.inlined && (len(l.chain) > len(chain) || chain[len(l.chain)-1] != l.site); l = s.top() {
		s.pop(step.Clock)
	}
	for depth := len(s.top().chain); depth < len(chain); depth++ {
		outer := s.top()
		l := level{kind: observe.Call, site: chain[depth], inlined: true, chain: chain[:depth+1], track: outer.track, hidden: outer.hidden, start: step.Clock, kept: none}
		s.keep(&l, "call", callees[depth])
		s.stack = append(s.stack, l)
	}
}

// finish closes what the end of the recording left open.
func (s *scopes) finish() []scope {
	for len(s.stack) > 1 {
		s.pop(s.window.to + 1)
	}
	return s.kept
}
