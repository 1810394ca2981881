package programs

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/compiler/formula"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs/internal/args"
	"github.com/pramlab/pramlab/programs/internal/problem"
)

// Constants name a preset of the parameters' defaults.
type Constants string

// The presets.
const (
	Practical Constants = "practical" // values that work at sizes that fit in memory
	Paper     Constants = "paper"     // as printed
)

// Check returns an error unless c is a preset, or empty for the default.
func (c Constants) Check() error {
	if c != "" && c != Practical && c != Paper {
		return fmt.Errorf("unknown constants %q: use %s or %s", c, Practical, Paper)
	}
	return nil
}

// A ForkCost says how many steps it takes to start n processors or tasks.
type ForkCost string

// The fork costs.
const (
	UnitForks ForkCost = "unit" // one
	LogForks  ForkCost = "log"  // ⌈log₂ n⌉ more, as on a machine where each can start just one other
)

// Check returns an error unless c is a fork cost, or empty for the default.
func (c ForkCost) Check() error {
	if c != "" && c != UnitForks && c != LogForks {
		return fmt.Errorf("unknown fork cost %q: use %s or %s", c, UnitForks, LogForks)
	}
	return nil
}

// Input is everything that decides a run.
type Input struct {
	Graph *graph.Graph
	// Source and Target are names of vertices. They default to the graph's.
	Source, Target string
	// Args gives parameters by name, as on the command line: a number, a list
	// such as "3,1,2", "@file", a generator such as "random:N", "text:abc", a choice, or JSON.
	Args map[string]string
	// Values gives parameters by name too, from [ValueOf] or from the results of an
	// earlier run. Each must have its parameter's type. A run works on a copy.
	Values    map[string]Value
	Model     models.Model // replaces the program's
	Constants Constants    // Practical by default
	ForkCost  ForkCost     // UnitForks by default
	Seed      uint64
	Limits    Limits
	// Print gets the lines of the print built-in. If it is nil, they are dropped.
	Print io.Writer
	// MaxPrint caps those lines, and the elements of slices in each; 1000 by default.
	MaxPrint int
}

// A Job is a program with its arguments. It may be run many times.
type Job struct {
	Program  *Program
	Model    models.Model
	ForkCost ForkCost // changing it changes nothing
	Seed     uint64
	Limits   Limits
	// N and M are the graph's vertices and arcs. Without a graph, N is the
	// parameter n or else the length of the first slice, and M is 0.
	N, M int
	// Progress, if set, is told now and then of the interpreter's work so far.
	Progress func(work int)
	// Print and MaxPrint are as in Input. Each run has the whole cap.
	Print    io.Writer
	MaxPrint int
	// Call is for the engines.
	Call machine.Call

	graph     *graph.Graph
	args      map[string]machine.Value
	variables formula.Values
	weighted  bool // the graph's weights matter
}

// Bind gives each parameter of Main its value.
func (p *Program) Bind(in Input) (*Job, error) {
	if in.Graph != nil && p.takesLengths() {
		in.Graph = in.Graph.Rounded()
	}
	job := &Job{Program: p, Seed: in.Seed, Limits: in.Limits, Print: in.Print, MaxPrint: in.MaxPrint, graph: in.Graph, args: map[string]machine.Value{}, variables: formula.Values{}}
	var err error
	if job.Model, err = models.Parse(string(cmp.Or(in.Model, p.unit.Model, models.CREW))); err != nil {
		return nil, err
	}
	if err := p.checkInput(in); err != nil {
		return nil, err
	}
	params, ignored := p.unit.Code.Params, p.unit.Code.Ignored
	for _, param := range params {
		leaves := len(param.Type.Leaves)
		if err := job.bindGiven(param, ignored[:leaves], in); err != nil {
			return nil, err
		}
		ignored = ignored[leaves:]
	}
	job.measure()
	if err := job.bindDefaults(in.Constants); err != nil {
		return nil, err
	}
	var values []machine.Value
	for _, param := range params {
		value, bound := job.args[param.Name]
		if !bound {
			return nil, fmt.Errorf("%s needs its parameter %s, of type %s: give --arg %[2]s=VALUE", p.Name, param.Name, param.Type.Name)
		}
		values = append(values, value)
	}
	code := p.unit.Code
	if job.ForkCost = cmp.Or(in.ForkCost, UnitForks); job.ForkCost == LogForks {
		code = p.withLogForks()
	}
	job.Call = machine.NewCall(code, values)
	return job, nil
}

func (p *Program) checkInput(in Input) error {
	var settable []string
	for _, param := range p.unit.Code.Params {
		if p.TakesArg(param.Name) {
			settable = append(settable, param.Name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(in.Args)) {
		if !slices.Contains(settable, name) {
			return fmt.Errorf("%s has no parameter %q for --arg; it has: %s", p.Name, name, cmp.Or(strings.Join(settable, ", "), "none"))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(in.Values)) {
		if _, twice := in.Args[name]; twice {
			return fmt.Errorf("the parameter %s is in both Args and Values", name)
		} else if !slices.Contains(settable, name) {
			return fmt.Errorf("%s has no parameter %q for Values; it has: %s", p.Name, name, cmp.Or(strings.Join(settable, ", "), "none"))
		}
	}
	if err := cmp.Or(in.Constants.Check(), in.ForkCost.Check()); err != nil {
		return err
	}
	switch {
	case min(in.Limits.Work, in.Limits.Memory, in.Limits.Depth, in.MaxPrint) < 0:
		return errors.New("a limit cannot be negative")
	case p.TakesGraph() && in.Graph == nil:
		return fmt.Errorf("%s needs a graph: give --graph FILE, or a family such as --graph grid:n=4096", p.Name)
	case !p.TakesGraph() && in.Graph != nil:
		return fmt.Errorf("%s takes no graph: its parameters are given with --arg", p.Name)
	case in.Source != "" && !p.TakesVertex("source"):
		return fmt.Errorf("%s takes no --source", p.Name)
	case in.Target != "" && !p.TakesVertex("target"):
		return fmt.Errorf("%s takes no --target", p.Name)
	}
	return nil
}

func isGraph(param ir.Field) bool { return param.Type.Shape() == ir.GraphShape }

func (p *Program) isVertex(param ir.Field) bool {
	return (param.Name == "source" || param.Name == "target") && param.Type.Kind == ir.Int && p.TakesGraph()
}

// TakesVertex reports whether Main takes the vertex "source" or "target".
func (p *Program) TakesVertex(role string) bool {
	return slices.ContainsFunc(p.unit.Code.Params, func(param ir.Field) bool { return param.Name == role && p.isVertex(param) })
}

// TakesArg reports whether Input.Args and Input.Values may set the named parameter.
func (p *Program) TakesArg(name string) bool {
	return slices.ContainsFunc(p.unit.Code.Params, func(param ir.Field) bool {
		return param.Name == name && !isGraph(param) && !p.isVertex(param)
	})
}

// bindGiven binds a parameter, some of whose leaves may be ignored, if the input has it.
func (job *Job) bindGiven(param ir.Field, ignored []bool, in Input) error {
	p := job.Program
	text, given := in.Args[param.Name]
	value, typed := in.Values[param.Name]
	reader := args.Reader{Name: param.Name, Choices: p.declared(param.Name).Choices, Seed: in.Seed, Limits: machine.WithDefaults(in.Limits)}
	switch {
	case isGraph(param):
		data, err := job.graphData(in.Graph, ignored)
		if err != nil {
			return fmt.Errorf("%s cannot take these weights: %w", p.Name, err)
		}
		job.set(param.Name, machine.NewValue(param.Type, data))
	case p.isVertex(param):
		v, err := findVertex(in, param.Name)
		if err != nil {
			return err
		}
		job.set(param.Name, machine.Int(v))
	case typed:
		data, err := reader.Accept(param.Type, machine.Value(value))
		if err != nil {
			return fmt.Errorf("Values[%q]: %w", param.Name, err)
		}
		job.set(param.Name, machine.NewValue(param.Type, data))
	case given:
		data, err := reader.Read(param.Type, text)
		if err != nil {
			return fmt.Errorf("--arg %s: %w", param.Name, err)
		}
		job.set(param.Name, machine.NewValue(param.Type, data))
	}
	return nil
}

// graphData returns the leaves of g, with the ignored slices empty to save the
// engines a copy. It fails if the weights matter and are not fit for use.
func (job *Job) graphData(g *graph.Graph, ignored []bool) (machine.Data, error) {
	data := machine.Data{Words: []int{g.N()}}
	for _, side := range []graph.Adjacency{g.Out(), g.In()} {
		for _, leaf := range [][]int{side.Offset, side.Vertex, side.Weight} {
			if ignored = ignored[1:]; ignored[0] {
				leaf = nil
			}
			data.Slices = append(data.Slices, machine.Scalars(leaf))
		}
		job.weighted = job.weighted || !ignored[0]
	}
	switch {
	case job.Program.takesLengths():
		job.weighted = true
		return data, problem.CheckLengths(g)
	case job.weighted:
		return data, g.CheckWeights(false)
	}
	return data, nil
}

func (p *Program) takesLengths() bool { return p.problem != nil && p.problem.Lengths }

func findVertex(in Input, role string) (int, error) {
	name := map[string]string{"source": in.Source, "target": in.Target}[role]
	switch v, found := in.Graph.Lookup(name); {
	case in.Graph.N() == 0:
		return 0, fmt.Errorf("the graph has no vertex to be the %s", role)
	case name == "" && role == "source":
		return in.Graph.DefaultSource(), nil
	case name == "":
		if target, named := in.Graph.DefaultTarget(); named {
			return target, nil
		}
		return 0, errors.New("the program needs a vertex: give --target")
	case !found:
		return 0, fmt.Errorf("--%s %q is not a vertex of the graph, whose names look like %q", role, name, in.Graph.Name(0))
	default:
		return v, nil
	}
}

func (job *Job) set(name string, v machine.Value) {
	job.args[name] = v
	noteVariable(job.variables, name, Value(v))
}

func noteVariable(variables formula.Values, name string, v Value) {
	if _, taken := variables[name]; taken {
		return
	}
	switch v.Type() {
	case "int":
		variables[name] = float64(v.Int())
	case "float64":
		variables[name] = v.Float()
	}
}

// measure sets the sizes n and m.
func (job *Job) measure() {
	if job.graph != nil {
		job.N, job.M = job.graph.N(), job.graph.M()
		job.variables["n"], job.variables["m"] = float64(job.N), float64(job.M)
		return
	}
	if job.Program.TakesArg("n") {
		return // bindDefaults takes it from there
	}
	for _, param := range job.Program.unit.Code.Params {
		if v, bound := job.args[param.Name]; bound && param.Type.Kind == ir.Slice {
			job.variables["n"] = float64(v.Len())
			return
		}
	}
}

func (job *Job) bindDefaults(constants Constants) error {
	unit := job.Program.unit
	for _, declared := range unit.Params {
		if _, given := job.args[declared.Name]; given {
			continue
		}
		f := declared.Default
		if constants == Paper && declared.Paper != nil {
			f = declared.Paper
		}
		t := unit.Code.Params[slices.IndexFunc(unit.Code.Params, func(f ir.Field) bool { return f.Name == declared.Name })].Type
		variables := job.variables.Within(declared.Scope)
		x, err := f.Eval(variables)
		word := arith.FloatWord(x)
		if t.Kind != ir.Float {
			word, err = f.EvalInt(variables)
		}
		if err != nil {
			return fmt.Errorf("the default of %s: %w", declared.Name, err)
		}
		job.set(declared.Name, machine.NewValue(t, machine.Data{Words: []int{word}}))
	}
	job.N = int(job.variables["n"])
	return nil
}

// Graph returns the job's graph, or nil. For shortest paths it is [graph.Graph.Rounded].
func (job *Job) Graph() *graph.Graph { return job.graph }

// Warnings returns the graph's [graph.Graph.Caveats] for this program.
func (job *Job) Warnings() []string {
	if job.graph == nil {
		return nil
	}
	return job.graph.Caveats(job.weighted)
}

// Parameters returns the scalar arguments of Main other than vertices, in order.
func (job *Job) Parameters() []Result {
	var scalars []Result
	for _, param := range job.Program.unit.Code.Params {
		if args.IsScalar(param.Type) && job.Program.TakesArg(param.Name) {
			scalars = append(scalars, Result{Name: param.Name, Value: Value(job.args[param.Name])})
		}
	}
	return scalars
}

// Bounds returns the values of the declared work and span bounds for a run of
// this job, without constant factors. One that is not declared, or that this
// input does not define, is 0.
func (job *Job) Bounds(outcome *Outcome) (work, span float64) {
	variables := job.variablesWith(outcome.Results)
	eval := func(f *formula.Formula) (x float64) {
		if f != nil {
			x, _ = f.Eval(variables)
		}
		return x
	}
	return eval(job.Program.unit.Work), eval(job.Program.unit.Span)
}

// variablesWith returns what a bound may use: the sizes, the arguments and these results.
func (job *Job) variablesWith(results []Result) formula.Values {
	variables := maps.Clone(job.variables)
	for _, result := range results {
		noteVariable(variables, result.Name, result.Value)
	}
	return variables
}
