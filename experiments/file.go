package experiments

import (
	"bytes"
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/internal/textio/number"
	"github.com/pramlab/pramlab/internal/textio/text"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

//go:embed ready/*.toml
var ready embed.FS

// ReadyMade returns the names of the experiments that come with pramlab, sorted.
func ReadyMade() (names []string) {
	files, _ := fs.Glob(ready, "ready/*.toml")
	for _, file := range files {
		names = append(names, strings.TrimSuffix(filepath.Base(file), ".toml"))
	}
	return names
}

func isFile(name string) bool { return strings.EqualFold(filepath.Ext(name), ".toml") }

// Source returns the text of a ready-made experiment, or of a file whose path ends in .toml.
func Source(name string) ([]byte, error) {
	if isFile(name) {
		return os.ReadFile(name)
	}
	if !slices.Contains(ReadyMade(), name) {
		return nil, fmt.Errorf("no experiment %q: give a path that ends in .toml, or one of %s", name, strings.Join(ReadyMade(), ", "))
	}
	return ready.ReadFile("ready/" + name + ".toml")
}

// A Size picks between the two sizes that an experiment's file may give.
type Size int

// The sizes.
const (
	Quick Size = iota // the file without its full tables
	Full
)

// Open reads a ready-made experiment, or a file whose path ends in .toml, and
// compiles its programs. Errors give the file and the line.
func Open(name string, size Size) (*Experiment, error) {
	source, err := Source(name)
	if err != nil {
		return nil, err
	}
	decoded, err := text.Decode(bytes.NewReader(source))
	if err != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, bytes.Count(decoded, []byte("\n"))+1, err)
	}
	root, err := parseTOML(name, string(decoded))
	if err != nil {
		return nil, err
	}
	r := reader{dir: filepath.Dir(name), compiled: map[loadKey]*programs.Program{}}
	// Both sizes are read, so that a slip in the full one shows early.
	quick, quickErr := r.experiment(root, Quick)
	full, fullErr := r.experiment(root, Full)
	if fullErr != nil {
		fullErr = fmt.Errorf("%w (at the full size)", fullErr)
	}
	if err := cmp.Or(quickErr, fullErr); err != nil {
		return nil, err
	}
	e := map[Size]*Experiment{Quick: quick, Full: full}[size]
	if e == nil {
		return nil, fmt.Errorf("unknown size %d", size)
	}
	e.Title, e.file = cmp.Or(e.Title, filepath.Base(name)), string(decoded)
	return e, nil
}

type reader struct {
	dir      string
	compiled map[loadKey]*programs.Program
}

func ignore(node) error { return nil }

func (r reader) experiment(root node, size Size) (*Experiment, error) {
	e := &Experiment{}
	var sweeps, figures []node
	var baseline node
	var names []string // of all programs
	checkFormat := func(n node) error {
		if n.value != int64(store.Format) {
			return fmt.Errorf("this pramlab reads format %d", store.Format)
		}
		return nil
	}
	members, _ := root.members()
	// Another format may have other keys.
	if i := slices.IndexFunc(members, func(n node) bool { return n.key == "format" }); i >= 0 && checkFormat(members[i]) != nil {
		return nil, members[i].blame(checkFormat(members[i]))
	}
	own := schema{
		"format": ignore, "title": textInto(&e.Title), "description": textInto(&e.Description),
		"baseline": func(n node) error { baseline = n; return textInto(&e.Baseline)(n) },
		"against":  parsed(&e.Against, checkFormula),
		"sweep":    func(n node) error { sweeps = n.items(); return nil },
		"figure":   func(n node) error { figures = n.items(); return nil },
	}
	// The keys of a sweep may stand at the top: as defaults, or as the only sweep.
	if err := r.newDraft().apply(root, size, own); err != nil {
		return nil, err
	}
	if sweeps == nil {
		sweeps = []node{{file: root.file, line: 1, value: map[string]any{}}}
	}
	for _, table := range sweeps {
		d := r.newDraft()
		if err := cmp.Or(d.apply(root, size, own), d.apply(table, size, schema{"name": textInto(&d.Name), "label": textInto(&d.Label)})); err != nil {
			return nil, err
		}
		if err := d.loadPrograms(); err != nil {
			return nil, err
		}
		names = append(names, d.names...)
		if err := d.finish(); err != nil {
			return nil, fmt.Errorf("%s: %w", table.place(), err)
		}
		e.Sweeps, e.places = append(e.Sweeps, d.Sweep), append(e.places, table.place())
	}
	if e.Baseline != "" && !slices.Contains(names, e.Baseline) {
		return nil, baseline.blame(fmt.Errorf("%s is not one of the programs", e.Baseline))
	}
	for _, table := range figures {
		f, err := readFigure(table, size, e)
		if err != nil {
			return nil, err
		}
		e.figures = append(e.figures, f)
	}
	return e, nil
}

// readSized reads a table and then, at the full size, its table called full.
func (n node) readSized(size Size, overridable, others schema) error {
	var full *node
	err := n.read(overridable, others, schema{"full": func(n node) error { full = &n; return nil }})
	if err == nil && full != nil && size == Full {
		err = full.read(overridable)
	}
	return err
}

// A draft is a sweep that is being read.
type draft struct {
	Sweep
	reader
	names              []string // of the programs
	rules              programs.Rules
	namesAt, problemAt node
	firstSeed          uint64
	seedCount          int // unless Seeds lists them
}

func (r reader) newDraft() *draft {
	d := &draft{reader: r, firstSeed: 1, seedCount: 1, Sweep: Sweep{Dir: r.dir, Grid: map[string][]string{}}}
	d.Input.Args = map[string]string{}
	return d
}

func parseTimeout(text string) (time.Duration, error) {
	limit, err := time.ParseDuration(text)
	if err != nil || limit < 0 {
		return 0, fmt.Errorf(`%q is not a time such as "30s" or "1h"`, text)
	}
	return limit, nil
}

func oneOf[T ~string](target *T, choices ...T) func(node) error {
	return parsed(target, func(text string) (T, error) {
		if !slices.Contains(choices, T(text)) {
			return "", fmt.Errorf("%q is not one of %q", text, choices)
		}
		return T(text), nil
	})
}

func (d *draft) apply(table node, size Size, others schema) error {
	in, limits, reading := &d.Input, &d.Input.Limits, &d.GraphOptions
	return table.readSized(size, schema{
		"programs": d.readPrograms, "graphs": textsInto(&d.Graphs), "sizes": d.readSizes,
		"seeds": d.readSeeds, "seed": parsed(&d.firstSeed, number.Seed),
		"grid": entries(d.readVariable), "args": entries(d.readArg),
		"source": textInto(&in.Source), "target": textInto(&in.Target), "model": parsed(&in.Model, models.Parse),
		"constants": oneOf(&in.Constants, programs.Practical, programs.Paper),
		"fork_cost": oneOf(&in.ForkCost, programs.UnitForks, programs.LogForks),
		"engine":    oneOf(&d.Options.Engine, runs.Sim, runs.Native),
		"workers":   parsed(&d.Options.Native.Workers, number.Count), "no_count": boolInto(&d.Options.Native.NoCount),
		"problem":    func(n node) error { d.problemAt = n; return textInto(&d.rules.Problem)(n) },
		"no_library": boolInto(&d.rules.NoLibrary), "max_check_work": parsed(&in.CheckWork, number.Count),
		"timings": parsed(&d.Timings, number.Count),
		"timeout": parsed(&d.Options.Timeout, parseTimeout), "max_work": parsed(&limits.Work, number.Count),
		"max_memory": parsed(&limits.Memory, number.Bytes), "max_depth": parsed(&limits.Depth, number.Count),
		"audit": boolInto(&d.Options.Native.Audit), "audit_work": parsed(&d.AuditWork, number.Count), "may_miss": boolInto(&d.MayMiss),
		"graph_format": textInto(&reading.Format), "columns": textsInto(&reading.Columns), "encoding": textInto(&reading.Encoding),
		"undirected": boolInto(&reading.Undirected), "reverse": boolInto(&reading.Reverse), "round": parsed(&reading.Round, number.Places),
	}, others)
}

func (d *draft) readPrograms(n node) (err error) {
	d.namesAt = n
	d.names, err = n.texts()
	return err
}

// loadPrograms comes after all keys, as any may give the rules.
func (d *draft) loadPrograms() error {
	if err := d.load(d.rules, nil, nil); err != nil {
		return d.problemAt.blame(err)
	}
	if err := d.load(d.rules, d.names, d.compiled); err != nil {
		return d.namesAt.blame(err)
	}
	return nil
}

func (d *draft) readSizes(n node) error {
	items, err := n.texts()
	if d.Sizes = nil; err == nil && len(items) > 0 {
		d.Sizes, err = number.Sizes(strings.Join(items, ","))
	}
	return err
}

func (d *draft) readSeeds(n node) error {
	if d.Seeds = nil; !n.isArray() {
		return parsed(&d.seedCount, number.Count)(n)
	}
	if len(n.items()) == 0 {
		return errors.New("the list is empty")
	}
	for _, item := range n.items() {
		var seed uint64
		if err := parsed(&seed, number.Seed)(item); err != nil {
			return err
		}
		d.Seeds = append(d.Seeds, seed)
	}
	return nil
}

func (d *draft) readVariable(name string, n node) error {
	items, err := n.texts()
	if err == nil {
		d.Grid[name], err = number.Expand(items)
	}
	for i := 0; name == "model" && i < len(items) && err == nil; i++ {
		_, err = models.Parse(items[i])
	}
	return err
}

func (d *draft) readArg(name string, n node) error {
	items, err := n.texts()
	d.Input.Args[name] = strings.Join(items, ",")
	return err
}

func (d *draft) finish() (err error) {
	if d.Seeds != nil && d.firstSeed != 1 {
		return errors.New("seed is the first of a number of seeds, and cannot go with a list of them")
	}
	if d.Seeds == nil {
		if d.Seeds, err = number.Seeds(d.firstSeed, d.seedCount); err != nil {
			return fmt.Errorf("the number of seeds %w", err)
		}
	}
	return d.check()
}
