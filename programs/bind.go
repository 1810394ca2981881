package programs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/compiler/formula"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/advice"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/models"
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
	// CheckWork limits the steps of the checker, and those of the generator. The default
	// is 2^32, and 2^10 more for each word that the checker takes, or for each of the generator's n.
	CheckWork int
}

func (in Input) has(name string) bool {
	_, asText := in.Args[name]
	_, typed := in.Values[name]
	return asText || typed
}

func (in Input) vertex(role string) string {
	if role == "source" {
		return in.Source
	}
	return in.Target
}

// A Job is a program with its arguments. It may be run many times.
type Job struct {
	Program   *Program
	Model     models.Model
	ForkCost  ForkCost // changing it changes nothing
	Seed      uint64
	Limits    Limits
	CheckWork int // as in Input
	// Generated names the parameters of Main that the generator fed.
	Generated []string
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

	graph *graph.Graph
	arguments
	generatorArgs arguments     // zero unless the generator ran
	checkersGraph machine.Value // with the parts that the checker needs
	unused        []string      // the generator's arguments, if it did not run
	weighted      bool          // the graph's weights matter
}

// Bind gives each parameter of Main its value: from the input, or else from the
// generator, or else its default. A generator runs on the interpreter, so the
// caller must have imported package sim or native.
func (p *Program) Bind(in Input) (*Job, error) { return p.BindContext(context.Background(), in) }

// BindContext is Bind with a context, whose end stops the generator.
func (p *Program) BindContext(ctx context.Context, in Input) (*Job, error) {
	job := &Job{Program: p, Seed: in.Seed, Limits: in.Limits, CheckWork: in.CheckWork, Print: in.Print, MaxPrint: in.MaxPrint, arguments: newArguments()}
	var err error
	if job.Model, err = models.Parse(string(cmp.Or(in.Model, p.unit.Model, models.CREW))); err != nil {
		return nil, err
	}
	if err := p.checkInput(in); err != nil {
		return nil, err
	}
	if p.Generates(in) {
		if in, err = job.generate(ctx, in); err != nil {
			return nil, err
		}
	} else {
		job.unused = slices.DeleteFunc(p.settable(), func(name string) bool { return p.mainTakesArg(name) || !in.has(name) })
	}
	if job.graph = in.Graph; p.TakesGraph() && in.Graph == nil {
		return nil, fmt.Errorf("%s needs a graph: give --graph FILE, or a family such as --graph grid:n=4096", p.Name)
	} else if p.takesLengths() {
		job.graph = in.Graph.Rounded()
	}
	params := p.unit.Code.Params
	for _, param := range params {
		if err := job.bindGiven(param, in); err != nil {
			return nil, err
		}
	}
	job.measure()
	if err := job.checkSettled(); err != nil {
		return nil, err
	}
	if err := job.setDefaults(params, p.unit.Params, in.Constants); err != nil {
		return nil, err
	}
	job.N = int(job.variables["n"])
	values, err := job.inOrder(params, p.Name)
	if err != nil {
		return nil, err
	}
	code := p.unit.Code
	if job.ForkCost = cmp.Or(in.ForkCost, UnitForks); job.ForkCost == LogForks {
		code = p.withLogForks()
	}
	job.Call = machine.NewCall(code, values)
	return job, nil
}

func (p *Program) checkInput(in Input) error {
	settable := p.settable()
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
	case min(in.Limits.Work, in.Limits.Memory, in.Limits.Depth, in.CheckWork, in.MaxPrint) < 0:
		return errors.New("a limit cannot be negative")
	case !p.TakesGraph() && in.Graph != nil:
		return fmt.Errorf("%s takes no graph: its parameters are given with --arg", p.Name)
	case in.Source != "" && !p.TakesVertex("source"):
		return fmt.Errorf("%s takes no --source", p.Name)
	case in.Target != "" && !p.TakesVertex("target"):
		return fmt.Errorf("%s takes no --target", p.Name)
	}
	return nil
}

func (p *Program) isVertex(param ir.Field) bool {
	return (param.Name == "source" || param.Name == "target") && param.Type.Kind == ir.Int && p.TakesGraph()
}

// TakesVertex reports whether Main takes the vertex "source" or "target".
func (p *Program) TakesVertex(role string) bool {
	return slices.ContainsFunc(p.unit.Code.Params, func(param ir.Field) bool { return param.Name == role && p.isVertex(param) })
}

// TakesArg reports whether Input.Args and Input.Values may set the named parameter,
// of Main or of the generator.
func (p *Program) TakesArg(name string) bool { return slices.Contains(p.settable(), name) }

func (p *Program) mainTakesArg(name string) bool {
	param, found := ir.Named(p.unit.Code.Params, name)
	return found && !param.IsGraph() && !p.isVertex(param)
}

func (p *Program) settable() (names []string) {
	for _, param := range p.unit.Code.Params {
		if !param.IsGraph() && !p.isVertex(param) {
			names = append(names, param.Name)
		}
	}
	if g := p.unit.Generator; g != nil {
		for _, param := range g.Code.Params {
			if !slices.Contains(names, param.Name) {
				names = append(names, param.Name)
			}
		}
	}
	return names
}

// bindGiven binds a parameter of Main, if the input has it.
func (job *Job) bindGiven(param ir.Field, in Input) error {
	switch p := job.Program; {
	case param.IsGraph():
		data, err := job.graphData(p.unit.Code)
		job.set(param.Name, machine.NewValue(param.Type, data))
		if checker := p.unit.Checker; err == nil && checker != nil {
			data, err = job.graphData(checker.Code)
			job.checkersGraph = machine.NewValue(param.Type, data)
		}
		if err != nil {
			return fmt.Errorf("%s cannot take these weights: %w", p.Name, err)
		}
	case p.isVertex(param) && slices.Contains(job.Generated, param.Name):
		v := in.Values[param.Name].Int()
		if v < 0 || v >= job.graph.N() {
			return fmt.Errorf("the generator %s returned the %s %d, and the graph has %d vertices", p.unit.Generator.Name, param.Name, v, job.graph.N())
		}
		job.set(param.Name, machine.Int(v))
	case p.isVertex(param):
		v, err := findVertex(in, param.Name)
		if err != nil {
			return err
		}
		job.set(param.Name, machine.Int(v))
	default:
		choices := declared(p.unit.Params, param.Name).Choices
		if g := p.unit.Generator; choices == nil && g != nil {
			choices = declared(g.Params, param.Name).Choices
		}
		return job.read(param, choices, in)
	}
	return nil
}

// ignoredOfGraph says of each leaf of a graph that no parameter of code needs it.
func ignoredOfGraph(code *ir.Program) []bool {
	const graphLeaves = 7
	ignored, leaves := slices.Repeat([]bool{true}, graphLeaves), code.Ignored
	for _, param := range code.Params {
		for i := 0; i < graphLeaves && param.IsGraph(); i++ {
			ignored[i] = ignored[i] && leaves[i]
		}
		leaves = leaves[len(param.Type.Leaves):]
	}
	return ignored
}

// graphData returns the leaves of the graph, with the slices that code ignores empty to
// save the engines a copy. It fails if the weights matter and are not fit for use.
func (job *Job) graphData(code *ir.Program) (machine.Data, error) {
	g, ignored := job.graph, ignoredOfGraph(code)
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
	name := in.vertex(role)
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

// measure sets the sizes n and m.
func (job *Job) measure() {
	if job.graph != nil {
		job.N, job.M = job.graph.N(), job.graph.M()
		job.variables["n"], job.variables["m"] = float64(job.N), float64(job.M)
		return
	}
	if job.Program.mainTakesArg("n") {
		return // it is a variable already, or its default will be
	}
	for _, param := range job.Program.unit.Code.Params {
		if v, bound := job.args[param.Name]; bound && param.Type.Kind == ir.Slice {
			job.variables["n"] = float64(v.Len())
			return
		}
	}
	if n, sized := job.generatorArgs.variables["n"]; sized {
		job.variables["n"] = n
	}
}

// Graph returns the job's graph, or nil. For shortest paths it is [graph.Graph.Rounded].
func (job *Job) Graph() *graph.Graph { return job.graph }

// Warnings returns the graph's [graph.Graph.Caveats] for this program, and names
// the arguments that had no effect, and under a model that sums writes, each x += y
// that may count the old x several times.
func (job *Job) Warnings() (warnings []string) {
	if job.graph != nil {
		warnings = job.graph.Caveats(job.weighted)
	}
	for _, name := range job.unused {
		warnings = append(warnings, fmt.Sprintf("%s has no effect: it is for the generator, and the input is given", name))
	}
	return append(warnings, advice.RepeatedSums(job.Program.unit.Code, job.Model)...)
}

// Parameters returns the scalar arguments of Main other than vertices, in order,
// and then those of the generator if it ran.
func (job *Job) Parameters() []Result {
	p, all := job.Program, job.Arguments()
	all = slices.DeleteFunc(all, func(r Result) bool { return !p.mainTakesArg(r.Name) })
	for _, name := range p.settable() {
		if value, bound := job.generatorArgs.args[name]; bound && !p.mainTakesArg(name) {
			all = append(all, Result{Name: name, Value: Value(value)})
		}
	}
	return slices.DeleteFunc(all, func(r Result) bool { return strings.ContainsAny(r.Value.Type(), "[{") })
}

// Arguments returns the value of each parameter of Main but the graph, in order,
// wherever it came from. A vertex is its number in [Job.Graph].
func (job *Job) Arguments() (all []Result) {
	for _, param := range job.Program.unit.Code.Params {
		if !param.IsGraph() {
			all = append(all, Result{Name: param.Name, Value: Value(job.args[param.Name])})
		}
	}
	return all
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
