package difftest

// This file counts what the generated programs really do, so that the tests
// cannot pass for want of hard cases.

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/models"
)

// A feature is something that an executed statement or a whole run shows.
type feature string

const (
	twoBounds           feature = "parallel loop with two bounds"
	emptyParallelLoop   feature = "empty parallel loop"
	ifElse              feature = "else"
	elseIf              feature = "else if"
	taggedSwitch        feature = "switch with a tag"
	taglessSwitch       feature = "switch without a tag"
	caseList            feature = "case with a list"
	threeClauseLoop     feature = "three-clause loop"
	endlessLoop         feature = "loop without a condition"
	rangeOverInt        feature = "range over an int"
	rangeOverSlice      feature = "range over a slice"
	earlyReturn         feature = "early return"
	recursion           feature = "recursion"
	functionLiteral     feature = "function literal"
	overlappingSlice    feature = "part of a slice"
	processorSlice      feature = "slice per processor"
	headerWrite         feature = "write of a stored slice header"
	sharedVariable      feature = "shared variable"
	sharedSliceVariable feature = "shared slice variable"
	opAssignment        feature = "op-assignment"
	tupleAssignment     feature = "tuple assignment"
	tallying            feature = "tally"
	dataIndex           feature = "index from data"
	reversedIndex       feature = "reversed index"
	stridedIndex        feature = "strided index"
	shiftedIndex        feature = "shifted index"

	cleanRun        feature = "clean run"
	faultingRun     feature = "clean run that faults"
	loneConflict    feature = "run with one conflict"
	certainConflict feature = "run whose reports can be checked"
)

func placeFeature(what string, sc scope) feature {
	switch {
	case sc.lockStep && sc.returns == nil:
		return feature(what + " in lock step")
	case sc.inTask:
		return feature(what + " in a task")
	case sc.returns == nil:
		return feature(what + " in sequential code")
	}
	return feature(what + " in a helper")
}

func nestingFeature(s *parallel, sc scope) feature {
	if s.fork {
		return placeFeature("fork", sc)
	}
	return placeFeature("pardo", sc)
}

func jumpFeature(j *jump) feature {
	name := j.op.String()
	if j.labelled {
		name = "labelled " + name
	}
	if _, ok := j.target.(*parallel); ok {
		name += " of a parallel loop"
	}
	return feature(name)
}

func sharingFeature(m meeting) feature {
	switch {
	case m.kind != writeWrite:
		return feature(fmt.Sprint(m.kind, " ", m.timing))
	case m.equal:
		return feature("equal writes " + m.timing)
	}
	return feature("unequal writes " + m.timing)
}

func conflictFeature(c conflict) feature {
	if c.helperOnly {
		return feature(fmt.Sprint(c.kind, " conflict ", c.timing, " under a helper's model"))
	}
	return feature(fmt.Sprint(c.kind, " conflict ", c.timing))
}

func under(model models.Model, f feature) feature { return feature(model) + ": " + f }

// A census holds the number of runs that showed each feature. Syntax and
// sharing count only in clean runs, where all results are compared, and a
// conflict only if it is the run's only one, so that missing it fails the test.
type census map[feature]int

func (c census) add(v *verdict, machine models.Model, certain bool) {
	shown := map[feature]bool{}
	switch {
	case v.guess != nil:
	case len(v.conflicts) > 0:
		shown[certainConflict] = certain
		if len(v.conflicts) == 1 {
			shown[loneConflict], shown[conflictFeature(v.conflicts[0])] = true, true
		}
	case v.fault != nil:
		shown[faultingRun] = true
	default:
		shown[cleanRun], shown[under(machine, cleanRun)] = true, true
		for f := range v.shares {
			shown[under(machine, f)] = true
		}
		for s := range v.executed {
			for _, f := range s.at().features {
				shown[f] = true
			}
		}
	}
	for f, yes := range shown {
		c[f] += bit(yes)
	}
}

// quotas returns the least count of each feature per thousand seeds.
func quotas() census {
	least := census{cleanRun: 400, loneConflict: 200, certainConflict: 250, faultingRun: 2}
	for _, f := range []feature{
		twoBounds, emptyParallelLoop, ifElse, elseIf, taggedSwitch, taglessSwitch, caseList, "&&", "||",
		threeClauseLoop, endlessLoop, rangeOverInt, rangeOverSlice, earlyReturn, recursion, functionLiteral,
		"break", "continue", "labelled break", "labelled continue",
		"continue of a parallel loop", "labelled continue of a parallel loop",
		"pardo in sequential code", "pardo in a task", "pardo in lock step", "pardo in a helper",
		"fork in sequential code", "fork in a task", "fork in a helper",
		"call in sequential code", "call in a task", "call in lock step",
		"call with a model in sequential code", "call with a model in a task", "call with a model in lock step",
		"make in a task", "make in lock step", overlappingSlice, processorSlice, headerWrite,
		"element of []bool", "element of []pair", "element of [][]int", sharedVariable, sharedSliceVariable,
		opAssignment, tupleAssignment, tallying, dataIndex, reversedIndex, stridedIndex, shiftedIndex,
	} {
		least[f] = 5
	}
	for _, timing := range []timing{oneStep, sideways} {
		for _, kind := range []conflictKind{readRead, writeWrite} {
			least[conflictFeature(conflict{kind: kind, timing: timing})] = 10
			least[conflictFeature(conflict{kind: kind, timing: timing, helperOnly: true})] = 1
		}
		for _, model := range models.All() {
			for _, m := range []meeting{
				{readRead, timing, intType, false}, {writeWrite, timing, intType, true}, {writeWrite, timing, intType, false},
			} {
				if allows(model, model, m) {
					least[under(model, sharingFeature(m))] = 3
				}
			}
			least[under(model, cleanRun)] = 20
		}
	}
	least[conflictFeature(conflict{kind: readWrite, timing: sideways})] = 10
	return least
}

func (c census) requireQuotas(t *testing.T, seeds int) {
	least := quotas()
	for _, f := range slices.Sorted(maps.Keys(least)) {
		t.Logf("%6d %s", c[f], f)
		if want := least[f] * seeds / 1000; c[f] < want {
			t.Errorf("%d runs show %q, want at least %d", c[f], f, want)
		}
	}
}
