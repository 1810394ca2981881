package trace

import (
	"maps"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/programs"
)

// A source numbers places, and the files that they are in. The first is Main's.
type source struct {
	texts   map[string]string
	files   []file
	places  []place
	numbers map[placeKey]int
}

type placeKey struct {
	file, line, column, caller int
	function                   string
}

func newSource(p *programs.Program) *source {
	s := &source{texts: maps.Collect(p.Files()), places: []place{}, numbers: map[placeKey]int{}}
	for name, text := range p.Files() {
		s.files = []file{{name, text}}
		break
	}
	return s
}

func (s *source) number(name string, p place) int {
	if p.File = slices.IndexFunc(s.files, func(f file) bool { return f.Name == name }); p.File < 0 {
		p.File, s.files = len(s.files), append(s.files, file{name, s.texts[name]})
	}
	key := placeKey{p.File, p.Line, p.Column, p.Caller, p.Function}
	if _, known := s.numbers[key]; !known {
		s.numbers[key], s.places = len(s.places), append(s.places, p)
	}
	return s.numbers[key]
}

// site returns the place of a site, whose function was called from the given place.
func (s *source) site(at *ir.Site, caller int) int {
	if at.Caller != nil {
		caller = s.site(at.Caller, caller)
	}
	i := s.number(at.File, place{Line: at.Line, Column: at.Column, Function: at.Function, Caller: caller})
	if p := &s.places[i]; p.Loops == nil {
		for loop := at.Loop; loop != nil; loop = loop.Loop {
			p.Loops = append(p.Loops, [2]int{loop.Line, loop.Column})
		}
	}
	return i
}

// stack returns the place of the first location, called from the others.
func (s *source) stack(locations []programs.Location) int {
	caller := none
	for _, at := range slices.Backward(locations[:min(len(locations), maxCallDepth)]) {
		caller = s.number(at.File, place{Line: at.Line, Column: at.Column, Function: at.Function, Caller: caller})
	}
	return caller
}
