package experiments

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/textio/number"
	"github.com/pramlab/pramlab/internal/textio/placeholder"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// A Sweep runs each program on each graph, at each size, for each combination of
// the grid's values and each seed.
//
// In Graphs, and in Input's Args, Source and Target, {n} stands for the size, {k}
// for the grid's variable k, and {n*k} for a formula in them. A program gets the
// graph, and those arguments and variables that it takes. The size is also the n of
// its generator.
type Sweep struct {
	Name       string // by which figures pick it
	Programs   []*programs.Program
	Uncompiled []Uncompiled
	Graphs     []string // files or families
	// GraphOptions say how to load them. Their Seed is set for each run.
	GraphOptions graph.Options
	Input        programs.Input // its Graph and Seed are set for each run
	Sizes        []int
	// Grid gives the values of each variable. Those named model, constants,
	// fork_cost and workers set the option of that name.
	Grid  map[string][]string
	Seeds []uint64
	// Options apply to each run. One with Workers or NoCount is timed, and runs alone;
	// if it has Audit too, that is one more run, which is not timed.
	Options runs.Options
	// Timings is how many times a timed run is made. The fastest is kept.
	Timings int
	// AuditWork has each native run of at most this work repeated on the
	// interpreter, which audits it and must count the same.
	AuditWork int
	// MayMiss says that wrong answers are being counted, and are no failure.
	MayMiss bool
	// Dir is the folder that the paths of graphs and @files start from.
	Dir string
	// Label names its series in figures, in place of the program and the fixed
	// arguments. {program} in it stands for the program.
	Label string
}

// UseEngine has the sweep run on an engine, and drops the options that it lacks.
func (s *Sweep) UseEngine(engine runs.Engine) error {
	if err := (runs.Options{Engine: engine}).Check(); err != nil {
		return err
	}
	if s.Options.Engine = engine; engine == runs.Native {
		return nil
	}
	if s.Grid["workers"] != nil {
		return errors.New("a sweep over workers times native runs, so it needs the native engine and Go")
	}
	s.Options.Native, s.Timings = native.Options{}, 0
	return nil
}

const sizeVariable = "n"

var optionVariables = []string{"model", "constants", "fork_cost", "workers"}

// variables returns the names of what varies, the size first.
func (s *Sweep) variables() []string {
	names := slices.Sorted(maps.Keys(s.Grid))
	if len(s.Sizes) > 0 {
		names = slices.Insert(names, 0, sizeVariable)
	}
	return names
}

func (s *Sweep) values(variable string) (values []string) {
	if variable != sizeVariable {
		return s.Grid[variable]
	}
	for _, size := range s.Sizes {
		values = append(values, strconv.Itoa(size))
	}
	return values
}

func (s *Sweep) takesValue(variable, value string) bool {
	return slices.ContainsFunc(s.values(variable), func(own string) bool { return number.Same(own, value) })
}

// mentions returns the variables in the placeholders of a text.
func (s *Sweep) mentions(text string) (names []string, err error) {
	known := func(name string) bool { return slices.Contains(s.variables(), name) }
	names, err = placeholder.Variables(text, known)
	for _, name := range names {
		if name == sizeVariable && len(s.Sizes) == 0 {
			return nil, fmt.Errorf("%s needs sizes, as in --n 2^10..2^16", text)
		} else if !known(name) {
			return nil, fmt.Errorf("%s: %s is not a variable of the grid", text, name)
		}
	}
	return names, err
}

func (s *Sweep) someProgram(takes func(*programs.Program, string) bool, name string) bool {
	return slices.ContainsFunc(s.Programs, func(p *programs.Program) bool { return takes(p, name) })
}

// sizesGenerator reports whether the sizes go to a program's generator, as its n.
func (s *Sweep) sizesGenerator(p *programs.Program) bool {
	_, fixed := s.Input.Args[sizeVariable]
	isSize := func(param programs.Param) bool { return param.Name == sizeVariable }
	if fixed || len(s.Sizes) == 0 || p.Generator == nil || !slices.ContainsFunc(p.Generator.Params, isSize) {
		return false
	}
	in := programs.Input{Args: map[string]string{}, Source: s.Input.Source, Target: s.Input.Target}
	for _, name := range slices.AppendSeq(s.variables(), maps.Keys(s.Input.Args)) {
		in.Args[name] = ""
	}
	if len(s.Graphs) > 0 {
		in.Graph = new(graph.Graph)
	}
	return p.Generates(in)
}

// check refuses a sweep with a part that would have no effect.
func (s *Sweep) check() error {
	needsGraph := slices.IndexFunc(s.Programs, func(p *programs.Program) bool { return p.TakesGraph() && !p.GeneratesGraph() && !isSubmission(p) })
	switch {
	case len(s.Programs)+len(s.Uncompiled) == 0 || len(s.Seeds) == 0:
		return errors.New("a sweep needs a program and a seed")
	case len(s.Programs) == 0:
		return nil
	case len(s.Graphs) > 0 && !slices.ContainsFunc(s.Programs, (*programs.Program).TakesGraph):
		return errors.New("none of the programs takes a graph")
	case len(s.Graphs) == 0 && needsGraph >= 0:
		return fmt.Errorf("%s needs a graph: give a file, or a family such as grid:n={n}", s.Programs[needsGraph].Name)
	case s.Input.Source != "" && !s.someProgram((*programs.Program).TakesVertex, "source"):
		return errors.New("none of the programs takes a source")
	case s.Input.Target != "" && !s.someProgram((*programs.Program).TakesVertex, "target"):
		return errors.New("none of the programs takes a target")
	case len(s.Input.Values) > 0:
		return errors.New("a sweep stores its arguments as text: give them in Input.Args, where Value.String serves")
	case s.Options.Processors != 0:
		return errors.New("a sweep does not keep the time on a bounded machine")
	case s.Timings > 1 && s.Options.Native == (native.Options{}) && s.Grid["workers"] == nil:
		return errors.New("timings are for timed runs: give a number of workers, or leave out the counts")
	case s.Options.Native.NoCount && s.Input.Limits.Work != 0:
		return errors.New("a limit on work needs the counts: use a timeout")
	}
	for _, name := range slices.Sorted(maps.Keys(s.Input.Args)) {
		if !s.someProgram((*programs.Program).TakesArg, name) {
			return fmt.Errorf("none of the programs has a parameter %q", name)
		}
	}
	return s.checkVariables()
}

func (s *Sweep) checkVariables() error {
	var used []string
	for _, text := range slices.Concat(s.Graphs, slices.Collect(maps.Values(s.Input.Args)), []string{s.Input.Source, s.Input.Target}) {
		names, err := s.mentions(text)
		if err != nil {
			return err
		}
		used = append(used, names...)
	}
	if len(s.Sizes) > 0 && !slices.Contains(used, sizeVariable) && !slices.ContainsFunc(s.Programs, s.sizesGenerator) {
		return errors.New("nothing depends on the size: write {n} in the graph or an argument, as in grid:n={n} or a=random:{n}, or let a //pram:input function take n")
	}
	for _, name := range slices.Sorted(maps.Keys(s.Grid)) {
		_, fixed := s.Input.Args[name]
		switch {
		case name == sizeVariable:
			return errors.New("n is the size, and no variable of the grid")
		case len(s.Grid[name]) == 0:
			return fmt.Errorf("the grid's variable %s has no values", name)
		case slices.Contains(used, name) || slices.Contains(optionVariables, name):
		case fixed:
			return fmt.Errorf("%s is both an argument and a variable of the grid", name)
		case !s.someProgram((*programs.Program).TakesArg, name):
			return fmt.Errorf("nothing depends on the grid's variable %s: none of the programs has that parameter, and no {%[1]s} stands in the input", name)
		}
	}
	return nil
}
