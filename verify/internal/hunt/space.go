package hunt

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
)

// A space is what may vary in a program's input.
type space struct {
	Settings
	program *programs.Program
	unit    *lang.Unit
	domain  domain
	params  []param

	given       *graph.Graph // the user's graph, with the first seed
	drawsGraph  bool
	drawsEnd    [2]bool
	generates   bool
	weighted    bool // the graph's weights matter
	lengths     bool // and must not be negative
	random      bool // the program draws, or has arbitrary writes
	seedMatters bool

	integers []int     // the program's constants, its own file's first
	floats   []float64 // likewise
	own      int       // how many of the integers are from its own file
	anchors  []int     // the sizes of what the user has fixed
}

// A param is a parameter that the hunt sets, of Main or of the generator.
type param struct {
	name       string
	t          *ir.Type
	choices    []string
	hasDefault bool
	usual      float64 // the default, if it is a plain number
	isSize     bool
	generators bool
	shape      shape
}

func newSpace(ctx context.Context, p *programs.Program, fixed Settings) (*space, error) {
	unit, lengthBits := lang.Unseal(p.Compiled())
	fixed.Model = cmp.Or(fixed.Model, p.Model)
	s := &space{Settings: fixed, program: p, unit: unit, domain: domains[p.Problem], lengths: lengthBits > 0}
	given := programs.Input{Args: map[string]string{}, Source: fixed.Source, Target: fixed.Target}
	if fixed.Graph != "" {
		fixed.Reading.Seed, fixed.Reading.MaxMemory = fixed.Seed, fixed.Limits.Memory
		var err error
		if given.Graph, err = graph.Load(ctx, fixed.Graph, fixed.Reading); err != nil {
			return nil, err
		}
		s.given, s.seedMatters = given.Graph, given.Graph.Generated()
	}
	for name, text := range fixed.Args {
		given.Args[name], s.seedMatters = text, s.seedMatters || strings.ContainsAny(text, ":@")
	}

	var fed []string
	if g := unit.Generator; g != nil {
		for _, field := range g.Code.Params {
			given.Args[field.Name] = ""
		}
		if s.generates = p.Generates(given); s.generates {
			fed = p.Generator.Feeds
			s.addParams(g.Code.Params, slices.Concat(g.Params, unit.Params), nil, true)
		}
	}
	s.addParams(unit.Code.Params, unit.Params, fed, false)
	s.pickSize()
	s.drawsGraph = p.TakesGraph() && fixed.Graph == "" && !(s.generates && p.GeneratesGraph())
	for i, name := range []string{fixed.Source, fixed.Target} {
		s.drawsEnd[i] = p.TakesVertex(endNames[i]) && name == "" && (fixed.Graph != "" && p.GeneratesGraph() || !slices.Contains(fed, endNames[i]))
	}
	s.survey()
	return s, nil
}

func (s *space) addParams(fields []ir.Field, defaults []lang.Param, fed []string, generators bool) {
	for _, field := range fields {
		_, fixed := s.Args[field.Name]
		if fixed || slices.Contains(fed, field.Name) || !s.program.TakesArg(field.Name) || s.find(field.Name) >= 0 {
			continue
		}
		p := param{name: field.Name, t: field.Type, generators: generators}
		if !generators {
			p.shape = s.domain.shapes[field.Name]
		}
		if i := slices.IndexFunc(defaults, func(d lang.Param) bool { return d.Name == field.Name }); i >= 0 {
			p.hasDefault, p.choices = true, defaults[i].Choices
			p.usual, _ = strconv.ParseFloat(defaults[i].Default.Text, 64) // 0 for a formula
		}
		s.params = append(s.params, p)
	}
}

func (s *space) find(name string) int {
	return slices.IndexFunc(s.params, func(p param) bool { return p.name == name })
}

// pickSize marks the integer that stands for the size of the input: n, or else the first if nothing else has a size.
func (s *space) pickSize() {
	isNumber := func(p param) bool { return p.t.Kind == ir.Int && p.choices == nil }
	i := s.find("n")
	sized := s.program.TakesGraph() && !s.generates || slices.ContainsFunc(s.params, func(p param) bool { return p.t.Slices > 0 })
	if _, fixed := s.Args["n"]; i < 0 && !sized && !fixed {
		i = slices.IndexFunc(s.params, isNumber)
	}
	if i >= 0 && isNumber(s.params[i]) {
		s.params[i].isSize = true
	}
}

// survey finds the constants, and what the seed and the weights decide.
func (s *space) survey() {
	codes := []*ir.Program{s.unit.Code}
	if s.unit.Checker != nil {
		codes = append(codes, s.unit.Checker.Code)
	}
	s.random = s.unit.Code.Seeded || s.Model.Writes() == models.Arbitrary
	var own, imported []int
	for _, code := range codes {
		s.seedMatters = s.seedMatters || code.Seeded
		first := 0
		for _, field := range code.Params {
			const outWeights, inWeights = 3, 6
			s.weighted = s.weighted || s.lengths || field.IsGraph() && !(code.Ignored[first+outWeights] && code.Ignored[first+inWeights])
			first += len(field.Type.Leaves)
		}
		for _, f := range code.Funcs {
			ir.Walk(f.Body, func(in *ir.Instr) {
				s.random = s.random || in.Op == ir.Bind && in.Model.Writes() == models.Arbitrary
				list := &imported
				if in.Site == nil || !strings.HasPrefix(in.Site.File, lang.LibraryPrefix) || in.Site.File == s.unit.Files[0].Name {
					list = &own
				}
				for i, r := range in.Args {
					switch {
					case r.Const && r.Type.Kind == ir.Float:
						s.floats = append(s.floats, arith.Float(r.Word))
					case r.Const && r.Type.Kind == ir.Int && i == 1 && (in.Op == ir.Shl || in.Op == ir.Shr):
						*list = append(*list, 1<<(r.Word&63), 1<<((63-r.Word)&63))
					case r.Const && r.Type.Kind == ir.Int && (r.Word < 0 || r.Word > 2):
						*list = append(*list, r.Word)
					}
				}
			})
		}
	}
	s.seedMatters = s.seedMatters || s.random || s.generates
	slices.Sort(own)
	slices.Sort(imported)
	slices.Sort(s.floats)
	own, s.floats = slices.Compact(own), slices.Compact(s.floats)
	s.integers, s.own = append(own, slices.Compact(imported)...), len(own)
}
