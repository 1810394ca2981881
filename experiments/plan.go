package experiments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/internal/textio/number"
	"github.com/pramlab/pramlab/internal/textio/placeholder"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

const (
	maxRuns = 1 << 21
	// Planning so many runs takes about a second, and is worth a word.
	manyRuns = 1 << 16
)

// A task is a run that a plan asks for.
type task struct {
	family
	id         store.Identity
	key        store.Key
	size       int
	input      programs.Input // without its graph
	options    runs.Options
	uncompiled error // why it cannot be run at all
}

func (t *task) String() string {
	return strings.Join(strings.Fields(fmt.Sprint(t.id.Program, " ", t.id.Graph, " ", store.Spell(t.id.Args), " seed=", t.id.Seed)), " ")
}

// A family is the tasks that differ only in their variables and seeds.
type family struct {
	sweep   *Sweep
	program *programs.Program
	graph   string
}

// A planner turns sweeps into a plan, and into its distinct tasks in running order.
type planner struct {
	plan   *store.Plan
	tasks  []*task
	known  map[store.Key]bool
	inputs *inputs
	notice func(string)
}

func (e *Experiment) expand(ctx context.Context, notice func(string)) (*planner, error) {
	p := &planner{known: map[store.Key]bool{}, inputs: newInputs(), notice: notice, plan: &store.Plan{
		Format: store.Format, Title: e.Title, Description: e.Description, Command: e.Command, File: e.file,
		Baseline: e.Baseline, Against: e.Against, Figures: e.figures, Programs: map[string]store.Claims{},
	}}
	if len(e.Sweeps) == 0 {
		return nil, errors.New("an experiment needs a sweep")
	}
	for i := range e.Sweeps {
		if err := p.add(ctx, &e.Sweeps[i]); err != nil {
			return nil, e.blame(&e.Sweeps[i], err)
		}
	}
	if _, known := p.plan.Programs[e.Baseline]; e.Baseline != "" && !known {
		return nil, fmt.Errorf("the baseline %s is not one of the programs", e.Baseline)
	}
	if e.Against != "" {
		if _, err := checkFormula(e.Against); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (p *planner) add(ctx context.Context, s *Sweep) error {
	if err := s.check(); err != nil {
		return err
	}
	for _, program := range s.Programs {
		if err := p.claim(program); err != nil {
			return err
		}
	}
	graphs := s.Graphs
	if len(graphs) == 0 {
		graphs = []string{""}
	}
	done, total := 0, len(graphs)*len(s.Programs)*len(s.Seeds)
	for _, name := range s.variables() {
		total = min(total, maxRuns+1) * len(s.values(name))
	}
	if total > maxRuns {
		return fmt.Errorf("a sweep has at most %d runs", maxRuns)
	}
	var told time.Time
	planned := store.Sweep{Name: s.Name, Label: s.Label, Variables: s.variables(), MayMiss: s.MayMiss}
	for _, graph := range graphs {
		for at := range s.points() {
			cases := make([]store.Case, len(s.Programs))
			// Programs go innermost, so that they share each graph that is made.
			for _, seed := range s.Seeds {
				for i, program := range s.Programs {
					if total >= manyRuns && done%1024 == 0 && time.Since(told) > 5*time.Second {
						p.notice(fmt.Sprintf("planning: %d of %d runs", done, total))
						told = time.Now()
					}
					if done++; ctx.Err() != nil {
						return ctx.Err()
					}
					t, settings, err := s.newTask(family{s, program, graph}, at, seed)
					if err != nil {
						return err
					}
					if err := p.keep(ctx, t); err != nil {
						return err
					}
					cases[i] = store.Case{Program: program.Name, Graph: graph, Settings: settings, Keys: append(cases[i].Keys, t.key)}
				}
			}
			planned.Cases = append(planned.Cases, cases...)
		}
	}
	for _, u := range s.Uncompiled {
		t := u.task(s)
		if err := cmp.Or(p.claim(t.program), p.keep(ctx, t)); err != nil {
			return err
		}
		planned.Cases = append(planned.Cases, store.Case{Program: u.Name, Graph: graphs[0], Keys: []store.Key{t.key}})
	}
	p.plan.Sweeps = append(p.plan.Sweeps, planned)
	return nil
}

func (p *planner) claim(program *programs.Program) error {
	if known, ok := p.plan.Programs[program.Name]; ok && known.Hash != program.Hash {
		return fmt.Errorf("two different programs, or one with two problems, are called %s", program.Name)
	}
	p.plan.Programs[program.Name] = store.Claims{Hash: program.Hash, Work: program.Work, Span: program.Span}
	return nil
}

// announce tells of a step that is slow for a large plan.
func (p *planner) announce(step string) {
	if len(p.tasks) >= manyRuns {
		p.notice(step)
	}
}

func (p *planner) keep(ctx context.Context, t *task) (err error) {
	if t.id.InputHash, err = p.inputs.hash(ctx, t); err != nil {
		return err
	}
	if t.key = t.id.Key(); !p.known[t.key] {
		p.known[t.key], p.tasks = true, append(p.tasks, t)
	}
	return nil
}

// A point gives each variable a value.
type point map[string]string

// points yields each combination in the same map. The last variable changes fastest.
func (s *Sweep) points() iter.Seq[point] {
	return func(yield func(point) bool) {
		at := point{}
		var vary func(names []string) bool
		vary = func(names []string) bool {
			if len(names) == 0 {
				return yield(at)
			}
			for _, value := range s.values(names[0]) {
				if at[names[0]] = value; !vary(names[1:]) {
					return false
				}
			}
			return true
		}
		vary(s.variables())
	}
}

// A filling replaces the placeholders in a task's texts, and notes its first
// error and the variables that it used.
type filling struct {
	at   point
	used map[string]string
	err  error
}

func (f *filling) variable(name string) string {
	f.used[name] = f.at[name]
	return f.at[name]
}

// fill rounds a formula's value to an integer, unless fractions are wanted.
func (f *filling) fill(text string, fractions bool) string {
	filled, used, err := placeholder.Fill(text, f.at, fractions)
	for _, name := range used {
		f.variable(name)
	}
	f.err = cmp.Or(f.err, err)
	return filled
}

func (f *filling) vertex(role, text string) string {
	if text != "" && f.at[role] == "" {
		f.used[role] = text
	}
	return f.fill(text, false)
}

// option returns the value of an option's variable, or else the sweep's own.
func (f *filling) option(name, own string) string {
	if value := cmp.Or(f.at[name], own); value != "" {
		f.used[name] = value
	}
	return f.used[name]
}

// newTask also returns the settings that reach the program.
func (s *Sweep) newTask(of family, at point, seed uint64) (*task, map[string]string, error) {
	p, f := of.program, filling{at: at, used: map[string]string{}}
	t := &task{family: of, options: s.Options}
	in := programs.Input{Args: map[string]string{}, Seed: seed, Limits: s.Input.Limits, CheckWork: s.Input.CheckWork}
	params := p.Params
	if p.Generator != nil {
		params = slices.Concat(params, p.Generator.Params)
	}
	for _, param := range params {
		text, fixed := s.Input.Args[param.Name]
		_, varies := s.Grid[param.Name]
		switch {
		case !p.TakesArg(param.Name):
		case fixed:
			in.Args[param.Name] = f.fill(text, param.Type == "float64")
			if _, isVariable := at[param.Name]; !isVariable {
				f.used[param.Name] = text
			}
		case varies && !slices.Contains(optionVariables, param.Name):
			in.Args[param.Name] = f.variable(param.Name)
		}
	}
	if s.sizesGenerator(p) {
		in.Args[sizeVariable] = f.variable(sizeVariable)
	}
	// A program that returns what an imposed checker is to be given must be refused, not spared it.
	imposed := p.Rules.Problem != ""
	for _, name := range p.Checks {
		if text, fixed := s.Input.Args[name]; imposed && !p.TakesArg(name) && (fixed || s.Grid[name] != nil) {
			in.Args[name] = text
		}
	}
	if p.TakesVertex("source") {
		in.Source = f.vertex("source", s.Input.Source)
	}
	if p.TakesVertex("target") {
		in.Target = f.vertex("target", s.Input.Target)
	}
	if s.Input.Constants != programs.Practical || at["constants"] != "" {
		in.Constants = programs.Constants(f.option("constants", string(s.Input.Constants)))
	}
	if s.Input.ForkCost != programs.UnitForks || at["fork_cost"] != "" {
		in.ForkCost = programs.ForkCost(f.option("fork_cost", string(s.Input.ForkCost)))
	}
	var modelErr, workersErr error
	in.Model, modelErr = models.Parse(cmp.Or(f.option("model", string(s.Input.Model)), string(p.Model)))
	for name, count := range map[string]int{"workers": s.Options.Native.Workers, "timings": s.Timings} {
		if count > 0 {
			f.used[name] = strconv.Itoa(count)
		}
	}
	if s.Options.Native.NoCount {
		f.used["no_count"] = "true"
	}
	if workers := f.option("workers", ""); workers != "" {
		t.options.Native.Workers, workersErr = number.Count(workers)
	}
	t.input, t.id = in, store.Identity{
		Program: p.Name, ProgramHash: p.Hash, Args: in.Args, Source: in.Source, Target: in.Target, Seed: seed,
		Constants: string(cmp.Or(in.Constants, programs.Practical)), Model: string(in.Model), ForkCost: string(cmp.Or(in.ForkCost, programs.UnitForks)),
		Engine: string(cmp.Or(s.Options.Engine, runs.Sim)), Workers: t.options.Native.Workers, NoCount: s.Options.Native.NoCount,
		Repeats: max(s.Timings-1, 0),
	}
	if p.TakesGraph() || imposed {
		t.id.Graph, t.id.Reading = f.fill(of.graph, false), spellReading(s.GraphOptions)
	}
	t.size, _ = strconv.Atoi(f.used[sizeVariable])
	if maps.Equal(f.used, in.Args) { // maps are most of a large plan
		f.used = in.Args
	}
	return t, f.used, cmp.Or(f.err, modelErr, workersErr, t.options.Check(), in.Constants.Check(), in.ForkCost.Check())
}
