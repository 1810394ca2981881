package service

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/report"
	"github.com/pramlab/pramlab/internal/textio/number"
	"github.com/pramlab/pramlab/internal/textio/placeholder"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
	"github.com/pramlab/pramlab/verify"
)

// Input is the page's form, as it was typed. A blank field takes its default, and one
// that the program has no use for is ignored.
type Input struct {
	Args map[string]string `json:"args"`
	// Flags has the other fields, by the names of the command's flags.
	Flags map[string]string `json:"flags"`
}

// Defaults are those of the flags that have one here.
var Defaults = map[string]string{"n": "16", "seed": "1", "seeds": "1", "timeout": "10s", "budget": "5s"}

// A browser gives WebAssembly at most 4 GiB, and the garbage needs room too. An
// endless recursion would take many seconds to reach the command's depth.
const (
	mostMemory = 1 << 30
	mostDepth  = 1 << 16
)

// settings are an Input that has been read. Placeholders are still in it.
type settings struct {
	input   programs.Input
	graph   string
	reading graph.Options
	options runs.Options
}

func (s *session) flag(name string) string {
	return cmp.Or(strings.TrimSpace(s.Input.Flags[name]), Defaults[name])
}

// parse reads a flag unless it is blank, and keeps the first error.
func parse[T any](s *session, name string, read func(string) (T, error), first *error) (value T) {
	if text := s.flag(name); text != "" {
		var err error
		if value, err = read(text); err != nil && *first == nil {
			*first = fmt.Errorf("%s: %w", name, err)
		}
	}
	return value
}

func parseTime(text string) (time.Duration, error) {
	for _, unit := range []string{"", "s"} {
		if d, err := time.ParseDuration(text + unit); err == nil && d > 0 {
			return d, nil
		}
	}
	return 0, fmt.Errorf("%q is not a time such as 30s or 2m", text)
}

func (s *session) settings() (set settings, err error) {
	set.input = programs.Input{
		Args: map[string]string{}, Limits: programs.Limits{Memory: mostMemory, Depth: mostDepth}, Seed: parse(s, "seed", number.Seed, &err), Model: parse(s, "model", models.Parse, &err),
		Constants: programs.Constants(s.flag("constants")), ForkCost: programs.ForkCost(s.flag("fork-cost")),
	}
	set.options = runs.Options{Timeout: parse(s, "timeout", parseTime, &err), Progress: func(stage string, work int) {
		if work > 0 {
			stage = report.Grouped.Sprintf("%s: work %d", stage, work)
		}
		s.progress(stage)
	}}
	for _, f := range s.Program.Fields {
		switch given := cmp.Or(s.flag(f.Name), f.Suggestion); f.Kind {
		case GraphField:
			set.graph = given
		case SourceField:
			set.input.Source = given
		case TargetField:
			set.input.Target = given
		case ArgField:
			if given = cmp.Or(strings.TrimSpace(s.Input.Args[f.Name]), f.Suggestion); given != "" {
				set.input.Args[f.Name] = given
			}
		}
	}
	if _, generated := graph.Resolve("", set.graph); set.graph != "" && !generated {
		set.reading = graph.Options{
			Format: graph.Format(s.flag("format")), Encoding: s.flag("encoding"), Round: parse(s, "round", number.Places, &err),
			Columns: strings.FieldsFunc(s.flag("columns"), func(r rune) bool { return r == ',' }),
		}
	} else if s.program.TakesVertex("target") { // only a file can have a target of its own
		set.input.Target = cmp.Or(set.input.Target, "1")
	}
	if set.graph != "" {
		set.reading.Undirected, set.reading.Reverse = s.flag("undirected") != "", s.flag("reverse") != ""
	}
	set.reading.MaxMemory, set.reading.Warn = mostMemory, s.warn
	return set, err
}

// at fills in the size.
func (set settings) at(size int, d *Description) (settings, error) {
	var first error
	fill := func(text string, fractions bool) string {
		filled, _, err := placeholder.Fill(text, map[string]string{sizeName: strconv.Itoa(size)}, fractions)
		first = cmp.Or(first, err)
		return filled
	}
	in := &set.input
	set.graph, in.Source, in.Target, in.Args = fill(set.graph, false), fill(in.Source, false), fill(in.Target, false), maps.Clone(in.Args)
	for _, f := range d.Fields {
		if text, given := in.Args[f.Name]; given && f.Kind == ArgField && !strings.HasPrefix(text, "text:") {
			in.Args[f.Name] = fill(text, f.Type == "float64")
		}
	}
	return set, first
}

// dropIdleArgs leaves out the generator's suggestions, if the form has all that it would make.
func (s *session) dropIdleArgs(set *settings) {
	in := set.input
	if set.graph != "" {
		in.Graph = new(graph.Graph)
	}
	if s.program.Generator == nil || s.program.Generates(in) {
		return
	}
	maps.DeleteFunc(in.Args, func(name, _ string) bool {
		return !slices.ContainsFunc(s.program.Params, func(p programs.Param) bool { return p.Name == name })
	})
}

// single returns the settings of one run.
func (s *session) single() (settings, error) {
	set, err := s.settings()
	size := parse(s, sizeName, parseSize, &err)
	if err != nil {
		return set, err
	}
	s.dropIdleArgs(&set)
	return set.at(size, s.Program)
}

func parseSize(text string) (int, error) {
	if text == "0" {
		return 0, nil
	}
	return number.Count(text)
}

func (s *session) bind(ctx context.Context, set settings) (job *programs.Job, err error) {
	ctx, cancel := set.options.Deadline(ctx)
	defer cancel()
	if set.graph != "" {
		set.reading.Seed = set.input.Seed
		if set.input.Graph, err = graph.Load(ctx, set.graph, set.reading); err != nil {
			return nil, err
		}
	}
	if job, err = s.program.BindContext(ctx, set.input); err != nil {
		return nil, err
	}
	for _, warning := range job.Warnings() {
		s.warn(warning)
	}
	return job, nil
}

// command returns the line that makes the same run in a terminal.
func (s *session) command(set settings) string {
	var flags []string
	add := func(name, value string) {
		if value != "" {
			flags = append(flags, "--"+name, value)
		}
	}
	in, reading := set.input, set.reading
	add("graph", set.graph)
	add("format", string(reading.Format))
	add("columns", strings.Join(reading.Columns, ","))
	add("encoding", reading.Encoding)
	if reading.Round != nil {
		add("round", strconv.Itoa(*reading.Round))
	}
	if reading.Undirected {
		flags = append(flags, "--undirected")
	}
	if reading.Reverse {
		flags = append(flags, "--reverse")
	}
	add("source", in.Source)
	add("target", in.Target)
	for _, name := range slices.Sorted(maps.Keys(in.Args)) {
		add("arg", name+"="+in.Args[name])
	}
	add("model", string(in.Model))
	add("constants", string(in.Constants))
	add("fork-cost", string(in.ForkCost))
	add("seed", strconv.FormatUint(in.Seed, 10))
	return verify.Command(s.program, flags)
}
