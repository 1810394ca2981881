package programs

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

// A Generator describes a program's //pram:input function.
type Generator struct {
	Name string
	// Params are set as Main's are. A name that both have stands for one value.
	Params []Param
	Feeds  []string // the parameters of Main that it returns
}

func describeGenerator(g *lang.Companion) *Generator {
	if g == nil {
		return nil
	}
	described := &Generator{Name: g.Name, Params: describeParams(g.Code.Params, g.Params)}
	for _, result := range g.Code.Results {
		described.Feeds = append(described.Feeds, result.Name)
	}
	return described
}

// GeneratesGraph reports whether the program's generator returns a graph.
func (p *Program) GeneratesGraph() bool {
	return p.unit.Generator != nil && slices.ContainsFunc(p.unit.Generator.Code.Results, ir.Field.IsGraph)
}

// Generates reports whether [Program.Bind] would run the generator. Only what the
// input gives matters, not the values.
func (p *Program) Generates(in Input) bool {
	g := p.unit.Generator
	if g == nil {
		return false
	}
	if p.rules.Problem != "" && !g.Imposed {
		// The program may not pick the rest of an instance that it is set.
		for _, param := range p.unit.Code.Params {
			if _, own := ir.Named(g.Code.Params, param.Name); !own && !p.isVertex(param) && p.isGiven(param, in) && (param.IsGraph() || p.judges(param.Name)) {
				return false
			}
		}
	}
	defaults := p.generatorDefaults()
	ready := !slices.ContainsFunc(g.Code.Params, func(param ir.Field) bool {
		return !in.has(param.Name) && declared(defaults, param.Name).Default == nil
	})
	return slices.ContainsFunc(g.Code.Results, func(result ir.Field) bool {
		return !p.isGiven(result, in) && (ready || declared(p.unit.Params, result.Name).Default == nil)
	})
}

// isGiven reports whether the input decides a parameter of Main. A graph that
// replaces the generator's comes with its own vertices.
func (p *Program) isGiven(param ir.Field, in Input) bool {
	switch {
	case param.IsGraph():
		return in.Graph != nil
	case p.isVertex(param):
		return in.Graph != nil && p.GeneratesGraph() || in.vertex(param.Name) != ""
	}
	return in.has(param.Name)
}

// generatorDefaults returns the generator's defaults. Unless it is imposed, those of
// Main serve for the parameters that the two share.
func (p *Program) generatorDefaults() (defaults []lang.Param) {
	g := p.unit.Generator
	for _, d := range p.unit.Params {
		if _, shared := ir.Named(g.Code.Params, d.Name); shared && !g.Imposed && declared(g.Params, d.Name).Default == nil {
			defaults = append(defaults, d)
		}
	}
	return append(defaults, g.Params...)
}

// generate runs the generator, and returns the input with what it made.
func (job *Job) generate(ctx context.Context, in Input) (Input, error) {
	p, g := job.Program, job.Program.unit.Generator
	own, defaults := newArguments(), p.generatorDefaults()
	for _, param := range g.Code.Params {
		if err := own.read(param, declared(defaults, param.Name).Choices, in); err != nil {
			return in, err
		}
	}
	// A default may use what is missing, so that is reported first.
	owner := fmt.Sprintf("the generator %s of %s", g.Name, p.Name)
	required := slices.DeleteFunc(slices.Clone(g.Code.Params), func(param ir.Field) bool { return declared(defaults, param.Name).Default != nil })
	if _, err := own.inOrder(required, owner); err != nil {
		return in, err
	}
	if err := own.setDefaults(g.Code.Params, defaults, in.Constants); err != nil {
		return in, err
	}
	values, err := own.inOrder(g.Code.Params, owner)
	if err != nil {
		return in, err
	}
	results, err := job.run(ctx, g, values, generatorStream, int(min(own.variables["n"], 1<<50)))
	if err != nil {
		return in, fmt.Errorf("the generator %s stopped: %w", g.Name, err)
	}
	job.generatorArgs = own

	fed := in
	fed.Values = map[string]Value{}
	maps.Copy(fed.Values, in.Values)
	for i, param := range g.Code.Params {
		if p.mainTakesArg(param.Name) && !in.has(param.Name) {
			fed.Values[param.Name] = Value(values[i])
		}
	}
	for i, result := range g.Code.Results {
		if p.isGiven(result, in) {
			continue
		}
		switch job.Generated = append(job.Generated, result.Name); {
		case result.IsGraph():
			if fed.Graph, err = graphOf(results[i].Value); err != nil {
				return in, fmt.Errorf("the generator %s returned a bad graph %s: %w", g.Name, result.Name, err)
			}
		default:
			fed.Values[result.Name] = Value(results[i].Value)
		}
	}
	return fed, nil
}

// graphOf builds a graph from N and Out alone, as from a file's arcs.
func graphOf(v machine.Value) (*graph.Graph, error) {
	n, out := v.Field("N").Int(), v.Field("Out")
	offset, heads, weights := out.Field("Offset").Ints(), out.Field("Vertex").Ints(), out.Field("Weight").Ints()
	switch {
	case len(offset) == 0 && len(heads) == 0 && v.Field("In").Field("Vertex").Len() == 0:
		return graph.FromArcs(n, nil)
	case len(offset) == 0 || len(offset)-1 != n:
		return nil, fmt.Errorf("its N is %d, and Out.Offset has %d elements, not N+1; pram/graph/build makes a graph of a list of arcs", n, len(offset))
	case offset[0] != 0 || offset[n] != len(heads) || !slices.IsSorted(offset):
		return nil, fmt.Errorf("Out.Offset must ascend from 0 to %d, the length of Out.Vertex", len(heads))
	case len(weights) != 0 && len(weights) != len(heads):
		return nil, errors.New("Out.Weight must be empty, or as long as Out.Vertex")
	}
	arcs := make([]graph.Arc, len(heads))
	for tail := range n {
		for i := offset[tail]; i < offset[tail+1]; i++ {
			if arcs[i] = (graph.Arc{From: tail, To: heads[i], Weight: 1}); len(weights) > 0 {
				arcs[i].Weight = weights[i]
			}
		}
	}
	return graph.FromArcs(n, arcs)
}
