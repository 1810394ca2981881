package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/heap"
	"github.com/pramlab/pramlab/internal/textio/number"
	"github.com/pramlab/pramlab/internal/textio/text"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// runFlags are the flags of every command that runs a program.
type runFlags struct {
	graph   string
	graphs  []string // each that was given
	reading graph.Options
	file    *graph.Graph // read once for all seeds
	warned  bool         // of what the file lacks, which is the same for all seeds
	silent  bool         // print writes nothing
	rules   programs.Rules
	input   programs.Input
	options runs.Options
}

func (f *runFlags) addInput(c *cobra.Command) {
	var families []string
	for _, family := range graph.Families() {
		families = append(families, family.Name)
	}
	flags := c.Flags()
	flags.SortFlags = false
	flags.Func("graph", "the graph `G`: a file, - for standard input, or a family such as grid:n=4096 ("+strings.Join(families, ", ")+")", func(spec string) error {
		if f.graph, f.graphs = spec, append(f.graphs, spec); len(f.graphs) > 1 && c.Name() != "sweep" {
			return errors.New("only a sweep takes several graphs")
		}
		return nil
	})
	f.addReading(c)
	flags.StringVar(&f.input.Source, "source", "", "the source vertex `V`, by its name in the file (default: the graph's own)")
	flags.StringVar(&f.input.Target, "target", "", "the target vertex `V` (default: the sink of a DIMACS flow problem)")
	flags.Func("arg", "set a parameter, `NAME=VALUE`: a number, 3,1,2, @file, iota:N, random:N, permutation:N, uniform:N, sorted:N, repeat:N:V, steps:N:FIRST:STEP, list:N, tree:N, matrix:N, text:WORDS or text:@file", f.setArg)
	flags.StringVar(&f.rules.Problem, "problem", "", "impose the checker of `P`, in place of the program's: a problem of the library, or a .pram file, with its generator")
	flags.BoolVar(&f.rules.NoLibrary, "no-library", false, "forbid the program the library, except pram/graph")
	flags.Func("model", "replace the program's model by `M`: EREW, CREW, CRCW-common, -arbitrary, -priority, -min, -max, -sum, or ERCW-...", func(name string) (err error) {
		f.input.Model, err = models.Parse(name)
		return err
	})
	flags.Uint64Var(&f.input.Seed, "seed", 1, "the seed `N` of all random choices")
	flags.StringVar((*string)(&f.input.Constants), "constants", string(programs.Practical), "the `preset` of parameters: practical or paper")
	if c.Name() != "verify" {
		flags.StringVar((*string)(&f.input.ForkCost), "fork-cost", string(programs.UnitForks), "the `cost` of starting n processors: unit, or log for log n steps more")
	}
	flags.Func("max-work", "stop after `N` processor-steps (default: no limit)", count(&f.input.Limits.Work))
	flags.Func("max-memory", memoryUsage, f.setMemory)
	flags.Func("max-depth", "stop at `N` nested calls (default 2^20)", count(&f.input.Limits.Depth))
	flags.Func("max-check-work", "stop a //pram:check or //pram:input function after `N` processor-steps (default: 2^32, and more on large inputs)", count(&f.input.CheckWork))
	if c.Name() != "sweep" && c.Name() != "verify" {
		flags.Func("max-print", "cut the output of print after `N` lines, and N elements in a line; or all, or none (default 1000)", f.setMaxPrint)
	}
	flags.DurationVar(&f.options.Timeout, "timeout", 0, "stop after time `T`, as in 30s (default: no limit)")
}

// addReading adds the flags that say how to read a graph.
func (f *runFlags) addReading(c *cobra.Command) {
	flags := c.Flags()
	flags.StringVar((*string)(&f.reading.Format), "format", "", "read the format `F`: edge-list, csv, matrix-market, dimacs, metis, adjacency-graph, dot, graphml, gml, pajek, adjacency-list, adjacency-matrix, tgf or lgl (default: detected)")
	flags.StringSliceVar(&f.reading.Columns, "columns", nil, "read the columns `FROM,TO[,WEIGHT]`, by header or position; one name picks the weight")
	flags.StringVar(&f.reading.Encoding, "encoding", "", "read the graph's text as `NAME`, such as iso-8859-2 (default: detected)")
	flags.BoolVar(&f.reading.Undirected, "undirected", false, "add the reverse of each arc")
	flags.BoolVar(&f.reading.Reverse, "reverse", false, "turn each arc round")
	flags.Func("round", "round the weights to `DIGITS` decimal places (default: exact, or as many as fit)", func(text string) (err error) {
		f.reading.Round, err = number.Places(text)
		return err
	})
}

// addGraphOnly adds the flags of a command that takes a graph and no program.
func (f *runFlags) addGraphOnly(c *cobra.Command) {
	c.Flags().SortFlags = false
	f.addReading(c)
	c.Flags().Uint64Var(&f.input.Seed, "seed", 1, "the seed `N` of a family")
	c.Flags().Func("max-memory", memoryUsage, f.setMemory)
}

const memoryUsage = "stop at `SIZE` of memory, as in 4G (default: half of what the process may have)"

func (f *runFlags) graphOptions(c *cobra.Command, seed uint64) graph.Options {
	if file, err := os.Stat(f.graph); err == nil && file.Size() > 4<<20 {
		heap.UseHugePages(heap.DefaultLimit())
	}
	options := f.reading
	options.Seed, options.MaxMemory = seed, f.input.Limits.Memory
	return reporting(c, options)
}

// reporting connects the loading of a graph to the command's streams.
func reporting(c *cobra.Command, options graph.Options) graph.Options {
	warned := map[string]bool{} // a file may be loaded again
	options.Stdin, options.Progress = c.InOrStdin(), statusOf(c).reading
	options.Warn = func(warning string) {
		if !warned[warning] {
			warned[warning] = true
			warn(c, warning)
		}
	}
	return options
}

func (f *runFlags) runOptions(c *cobra.Command) runs.Options {
	options := f.options
	options.Progress = statusOf(c).running
	return options
}

func warn(c *cobra.Command, warning string) { fmt.Fprintln(c.ErrOrStderr(), "warning:", warning) }

// checkReading refuses flags that would have no effect.
func (f *runFlags) checkReading(c *cobra.Command) error {
	for _, name := range []string{"format", "columns", "encoding", "undirected", "reverse", "round"} {
		if f.graph == "" && c.Flags().Changed(name) {
			return fmt.Errorf("--%s is about the graph, and needs --graph", name)
		}
	}
	return nil
}

func (f *runFlags) addEngine(c *cobra.Command) {
	flags := c.Flags()
	flags.StringVar((*string)(&f.options.Engine), "engine", string(runs.Sim), "the `engine`: sim explains, native is fast")
	flags.BoolVar(&f.options.Native.Audit, "audit", false, "check every access of a native run, as sim always does")
	flags.Func("workers", "run natively on `N` goroutines (default: one per core)", count(&f.options.Native.Workers))
	flags.BoolVar(&f.options.Native.NoCount, "no-count", false, "run natively without counting, for pure timing")
}

func (f *runFlags) addProcessors(c *cobra.Command) {
	c.Flags().Func("processors", "also give the time of the step-by-step schedule on `P` processors", count(&f.options.Processors))
}

func (f *runFlags) setArg(text string) error {
	name, value, ok := strings.Cut(text, "=")
	if !ok || name == "" {
		return errors.New("write NAME=VALUE")
	}
	if _, repeated := f.input.Args[name]; repeated {
		return fmt.Errorf("%s is given twice", name)
	}
	if f.input.Args == nil {
		f.input.Args = map[string]string{}
	}
	f.input.Args[name] = value
	return nil
}

// count returns a setter for a flag that takes a positive integer.
func count(target *int) func(string) error {
	return func(text string) (err error) {
		*target, err = number.Count(text)
		return err
	}
}

func (f *runFlags) setMemory(text string) (err error) {
	f.input.Limits.Memory, err = number.Bytes(text)
	return err
}

func (f *runFlags) setMaxPrint(value string) (err error) {
	if f.silent = value == "none"; value == "all" {
		f.input.MaxPrint = math.MaxInt
	} else if !f.silent {
		if f.input.MaxPrint, err = number.Count(value); err != nil {
			return errors.New("write a positive number, all or none")
		}
	}
	return nil
}

// seeds returns count seeds from that of the --seed flag on.
func (f *runFlags) seeds(count int) ([]uint64, error) {
	seeds, err := number.Seeds(f.input.Seed, count)
	if err != nil {
		return nil, fmt.Errorf("--seeds %w", err)
	}
	return seeds, nil
}

// spareInputs refuses to write over a file that the run reads.
func (f *runFlags) spareInputs(program string, outputs ...string) error {
	inputs := []string{program, f.graph, f.rules.Problem}
	for _, value := range f.input.Args {
		if _, path, fromFile := text.FileArgument(value); fromFile {
			inputs = append(inputs, path)
		}
	}
	for _, output := range outputs {
		for _, input := range inputs {
			in, inErr := os.Stat(input)
			if out, err := os.Stat(output); err == nil && inErr == nil && in.Mode().IsRegular() && os.SameFile(in, out) {
				return fmt.Errorf("--out %s would replace an input of the run", output)
			}
		}
	}
	return nil
}

func (f *runFlags) load(c *cobra.Command, program string) (*programs.Job, error) {
	p, err := f.rules.Load(program)
	if err != nil {
		return nil, err
	}
	return f.bind(c, p, f.input.Seed)
}

func (f *runFlags) bind(c *cobra.Command, p *programs.Program, seed uint64) (job *programs.Job, err error) {
	if err := f.checkReading(c); err != nil {
		return nil, err
	}
	in := f.input
	in.Seed, in.Graph = seed, f.file
	if !f.silent {
		in.Print = c.ErrOrStderr()
	}
	if f.graph != "" && f.file == nil {
		if in.Graph, err = graph.Load(c.Context(), f.graph, f.graphOptions(c, seed)); err != nil {
			return nil, err
		}
		if !in.Graph.Generated() {
			f.file = in.Graph
		}
	}
	ctx, cancel := f.options.Deadline(c.Context())
	defer cancel()
	if job, err = p.BindContext(ctx, in); err == nil && !f.warned {
		f.warned = true
		for _, warning := range job.Warnings() {
			warn(c, warning)
		}
	}
	return job, err
}
