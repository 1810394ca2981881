package experiments

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/experiments/internal/store"
	"github.com/pramlab/pramlab/programs"
)

// An Uncompiled is a program of a sweep that does not compile. It has one row, with
// the status [runs.Uncompiled].
type Uncompiled struct {
	Name string
	Err  error
}

// Load sets the sweep's Programs and Uncompiled to the named programs, whose paths start
// from Dir. It fails if the rules are at fault or a program does not exist, and if none
// compiles, unless there are rules: then the programs are others' to repair.
func (s *Sweep) Load(rules programs.Rules, names ...string) error {
	return s.load(rules, names, map[loadKey]*programs.Program{})
}

type loadKey struct {
	rules programs.Rules
	name  string
}

func (s *Sweep) load(rules programs.Rules, names []string, compiled map[loadKey]*programs.Program) error {
	locate := func(name string) string {
		if strings.HasSuffix(strings.ToLower(name), ".pram") {
			return within(s.Dir, name)
		}
		return name
	}
	rules.Problem = locate(rules.Problem)
	if err := rules.Check(); err != nil {
		return err
	}
	s.Programs, s.Uncompiled = nil, nil
	for i, name := range names {
		key, path := loadKey{rules, name}, locate(name)
		if slices.Contains(names[:i], name) {
			continue
		}
		if compiled[key] == nil {
			if _, err := programs.Source(path); err != nil {
				return err
			}
			p, err := rules.Load(path)
			if err != nil {
				s.Uncompiled = append(s.Uncompiled, Uncompiled{name, err})
				continue
			}
			// Its runs are known by this name, wherever the command is given.
			if compiled[key] = p; path != name {
				p.Name = name
			}
		}
		s.Programs = append(s.Programs, compiled[key])
	}
	if s.Programs == nil && s.Uncompiled != nil && rules == (programs.Rules{}) {
		return s.Uncompiled[0].Err
	}
	return nil
}

// isSubmission reports whether a program is under rules. What is wrong with it alone
// is then a row, and never the end of the sweep.
func isSubmission(p *programs.Program) bool { return p.Rules != programs.Rules{} }

// task returns the one task of the program. Its hash is that of the error.
func (u Uncompiled) task(s *Sweep) *task {
	sum := sha256.Sum256(fmt.Append(nil, u.Err))
	p := &programs.Program{Name: u.Name, Hash: fmt.Sprintf("%x", sum[:16])}
	return &task{
		family: family{sweep: s, program: p}, uncompiled: u.Err,
		id: store.Identity{Program: p.Name, ProgramHash: p.Hash, Seed: s.Seeds[0]},
	}
}
