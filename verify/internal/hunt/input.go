package hunt

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/programs"
)

// An input is what the hunt chooses for one run. It reaches the program only as the text
// of flags, so those repeat the run exactly.
type input struct {
	seed  uint64
	args  value   // has an item for each of the space's parameters
	graph *sketch // nil unless the hunt chooses one
	// ends are the source and the target, or unset.
	ends [2]int

	size  int    // that it was drawn for
	style uint64 // likewise
}

const unset = -1

var endNames = [2]string{"source", "target"}

// A sketch is a member of a family, or else a list of arcs.
type sketch struct {
	family, options     string // the latter with their commas
	n                   int
	arcs                []graph.Arc
	undirected, reverse bool
}

func (g *sketch) String() string {
	var spec strings.Builder
	fmt.Fprint(&spec, cmp.Or(g.family, "arcs"), ":n=", g.n, g.options)
	for _, arc := range g.arcs {
		if fmt.Fprint(&spec, ",", arc.From, "-", arc.To); arc.Weight != 1 {
			fmt.Fprint(&spec, "=", arc.Weight)
		}
	}
	return spec.String()
}

// settings returns the user's, with the input added.
func (s *space) settings(in input) Settings {
	all := s.Settings
	all.Seed, all.Args = in.seed, map[string]string{}
	maps.Copy(all.Args, s.Args)
	for i, v := range in.args.items {
		if p := s.params[i]; v.is(ir.Int) && p.choices != nil {
			all.Args[p.name] = p.choices[v.word]
		} else if v.t != nil {
			all.Args[p.name] = v.String()
		}
	}
	if g := in.graph; g != nil {
		all.Graph, all.Reading = g.String(), graph.Options{Undirected: g.undirected, Reverse: g.reverse}
	}
	for i, name := range []*string{&all.Source, &all.Target} {
		if in.ends[i] != unset && s.given != nil && in.ends[i] < s.given.N() {
			*name = s.given.Name(in.ends[i])
		} else if in.ends[i] != unset {
			*name = strconv.Itoa(in.ends[i])
		}
	}
	return all
}

// flags returns the words for pramlab run, of which the seed's are the last two.
func (s *space) flags(all Settings) (words []string) {
	add := func(flag, value string) {
		if value != "" && value != "0" || value == "0" && !strings.HasPrefix(flag, "--max-") {
			words = append(words, flag, value)
		}
	}
	toggle := func(flag string, on bool) {
		if on {
			words = append(words, flag)
		}
	}
	add("--graph", all.Graph)
	add("--format", string(all.Reading.Format))
	add("--columns", strings.Join(all.Reading.Columns, ","))
	add("--encoding", all.Reading.Encoding)
	toggle("--undirected", all.Reading.Undirected)
	toggle("--reverse", all.Reading.Reverse)
	if digits := all.Reading.Round; digits != nil {
		add("--round", strconv.Itoa(*digits))
	}
	add("--source", all.Source)
	add("--target", all.Target)
	for _, name := range slices.Sorted(maps.Keys(all.Args)) {
		add("--arg", name+"="+all.Args[name])
	}
	add("--problem", s.program.Rules.Problem)
	toggle("--no-library", s.program.Rules.NoLibrary)
	if all.Constants != programs.Practical {
		add("--constants", string(all.Constants))
	}
	add("--max-work", strconv.Itoa(all.Limits.Work))
	add("--max-memory", strconv.Itoa(all.Limits.Memory))
	add("--max-depth", strconv.Itoa(all.Limits.Depth))
	add("--max-check-work", strconv.Itoa(all.CheckWork))
	add("--model", string(all.Model))
	add("--seed", strconv.FormatUint(all.Seed, 10))
	return words
}

// key is the same for inputs that give the same run.
func (s *space) key(in input, all Settings) string {
	words := s.flags(all)
	drawn := func(v value) bool {
		return v.form != nil && !slices.Contains([]string{"iota", "steps", "repeat"}, v.form.kind)
	}
	if !s.seedMatters && !in.args.contains(drawn) && (in.graph == nil || in.graph.family == "") {
		words = words[:len(words)-2]
	}
	return strings.Join(words, " ")
}

func (s *space) bind(ctx context.Context, all Settings) (job *programs.Job, err error) {
	in := programs.Input{
		Graph: s.given, Source: all.Source, Target: all.Target, Args: all.Args, Model: all.Model,
		Constants: all.Constants, Seed: all.Seed, Limits: all.Limits, CheckWork: all.CheckWork,
	}
	if all.Graph != "" && (s.given == nil || s.given.Generated() && all.Seed != s.Seed) {
		all.Reading.Seed, all.Reading.MaxMemory = all.Seed, all.Limits.Memory
		if in.Graph, err = graph.Load(ctx, all.Graph, all.Reading); err != nil {
			return nil, err
		}
	}
	return s.program.BindContext(ctx, in)
}
