package difftest

// This file takes statements out of programs: to rid them of conflicts, and to
// make a failing one small.

import "slices"

// prune drops statements until the program is predictable and has no conflict
// or, if spareOne is set, only conflicts within one pair of statements.
func (g *generator) prune(p *program, spareOne bool) {
	var spared conflict
	for {
		v := judge(p, p.model)
		if spareOne && len(v.conflicts) > 0 && !slices.Contains(v.conflicts, spared) {
			spared = g.pickConflict(v.conflicts)
		}
		isSpared := func(s stmt) bool { return s == spared.first || s == spared.second }
		var culprits []stmt
		for _, c := range v.conflicts {
			sides := filter([]stmt{c.first, c.second}, func(s stmt) bool { return !isSpared(s) })
			settled := slices.Contains(culprits, c.first) || slices.Contains(culprits, c.second)
			if len(sides) > 0 && !settled {
				culprits = append(culprits, pick(g, sides...))
			}
		}
		if len(culprits) == 0 && v.guess != nil {
			culprits = []stmt{v.guess}
		}
		if len(culprits) == 0 {
			return
		}
		for _, s := range culprits {
			disarm(s)
		}
	}
}

// pickConflict prefers a conflict under a helper's model, and otherwise gives
// rare sorts the same chance as frequent ones.
func (g *generator) pickConflict(conflicts []conflict) conflict {
	for _, isRare := range []func(conflict) bool{
		func(c conflict) bool { return c.helperOnly },
		func(c conflict) bool { return c.helperOnly && c.timing == sideways },
	} {
		if rare := filter(conflicts, isRare); len(rare) > 0 {
			conflicts = rare
		}
	}
	var sorts []feature
	for _, c := range conflicts {
		if !slices.Contains(sorts, conflictFeature(c)) {
			sorts = append(sorts, conflictFeature(c))
		}
	}
	sort := pick(g, sorts...)
	return pick(g, filter(conflicts, func(c conflict) bool { return conflictFeature(c) == sort })...)
}

// disarm drops s or, since others may need its variable, empties a definition.
func disarm(s stmt) {
	if d, ok := s.(*define); ok {
		d.value, d.features = blank(d.variable), nil
		return
	}
	s.at().dropped = true
}

// shrink drops every statement without which the program still fails.
func shrink(p *program, fails func() bool) {
	for progress := true; progress; {
		progress = false
		var statements []stmt
		for functions := printFile("", p.main).functions; len(functions) > 0; functions = functions[1:] {
			walk(functions[0].body, func(s stmt) {
				statements = append(statements, s)
				if c, ok := s.(*callStmt); ok {
					if literal, ok := c.call.lastArg().(*function); ok {
						functions = append(functions, literal)
					}
				}
			})
		}
		for _, s := range statements {
			d, defines := s.(*define)
			if s.at().pinned || defines && printFile("", p.main).mentioned[d.variable] {
				continue
			}
			s.at().dropped = true
			if fails() {
				progress = true
			} else {
				s.at().dropped = false
			}
		}
	}
}
