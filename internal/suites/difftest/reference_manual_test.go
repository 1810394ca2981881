package difftest

// This file checks the reference itself, on cases worked out from the manual.

import (
	"go/token"
	"slices"
	"testing"

	"github.com/pramlab/pramlab/models"
)

func TestReferenceFollowsManual(t *testing.T) {
	a, out := &variable{name: "a", typ: intsType}, &variable{name: "out", typ: intsType}
	i, x := &variable{name: "i", typ: intType}, &variable{name: "x", typ: intType}
	at := func(index expr) expr { return element{a, index} }
	first, length := at(number(0)), builtin{"len", []expr{a}}
	pardo := func(lo expr, body ...stmt) stmt { return &parallel{index: i, lo: lo, hi: length, body: body} }
	fork := func(lo expr, body ...stmt) stmt {
		return &parallel{fork: true, index: i, lo: lo, hi: length, body: body}
	}
	shift := set(at(i), at(plus(i, -1)))
	isEven := binary{token.EQL, binary{token.AND, i, number(1)}, number(0)}
	addBehind := &assign{op: token.ADD, targets: []expr{at(i)}, values: []expr{at(binary{token.SUB, i, x})}}
	doubling := &forStmt{
		counter: x, from: number(1), cond: binary{token.LSS, x, length}, post: update(x, token.MUL, 2),
		body: []stmt{pardo(x, addBehind)},
	}
	broadcast := &function{name: "broadcast", model: models.EREW, params: []*variable{a}, body: []stmt{
		pardo(nil, &define{variable: x, value: first}),
	}}
	readOnly := &function{name: "readOnly", model: models.EREW, params: []*variable{a}, body: []stmt{
		&define{variable: x, value: first},
	}}

	for _, test := range []struct {
		name     string
		model    models.Model
		body     stmt
		conflict conflictKind
		weakest  models.Model
		cost     models.Cost // unchecked if zero
		cell     int
		want     []int // what the cell may hold at the end; unchecked if nil
	}{
		{"prefix sums", models.EREW, doubling, "", models.EREW, models.Cost{Work: 116, Span: 29}, 7, []int{36}},
		{"shift", models.EREW, pardo(number(1), shift), "", models.EREW, models.Cost{Work: 29, Span: 4}, 7, []int{7}},
		{"shift by tasks", models.CRCWArbitrary, fork(number(1), shift), readWrite, "", models.Cost{Work: 29, Span: 4}, 0, nil},
		{"arms", models.CREW, pardo(number(1), &ifStmt{cond: isEven, then: []stmt{shift}, otherwise: []stmt{set(at(i), i)}}),
			readWrite, "", models.Cost{Work: 8 + 7*3 + 3*3 + 4, Span: 1 + 3 + 3}, 0, nil},
		{"after the arms", models.EREW, pardo(number(1), &ifStmt{cond: isEven, then: []stmt{set(at(i), number(0))}}, shift),
			"", models.EREW, models.Cost{}, 7, []int{0}},
		{"shared read", models.EREW, pardo(nil, set(at(i), first)), readRead, models.CREW, models.Cost{}, 0, nil},
		{"equal writes", models.CREW, pardo(nil, set(first, number(5))), writeWrite, models.CRCWCommon, models.Cost{}, 0, nil},
		{"common", models.CRCWCommon, pardo(nil, set(first, i)), writeWrite, "", models.Cost{}, 0, nil},
		{"arbitrary", models.CRCWArbitrary, fork(number(6), set(first, i)), "", models.CRCWArbitrary, models.Cost{}, 0, []int{6, 7}},
		{"priority", models.CRCWPriority, pardo(number(3), set(first, i)), "", models.CRCWPriority, models.Cost{}, 0, []int{3}},
		{"priority of tasks", models.CRCWPriority, fork(nil, set(first, i)), writeWrite, "", models.Cost{}, 0, nil},
		{"sum", models.ERCWSum, pardo(nil, set(first, number(2))), "", models.ERCWSum, models.Cost{}, 0, []int{16}},
		{"helper's processors", models.CREW, &callStmt{call: call{broadcast, []expr{a}}}, readRead, "", models.Cost{}, 0, nil},
		{"helper's callers", models.CREW, pardo(nil, &callStmt{call: call{readOnly, []expr{a}}}),
			"", models.CREW, models.Cost{Work: 25, Span: 3}, 0, []int{1}},
	} {
		t.Run(test.name, func(t *testing.T) {
			main := &function{name: "Main", params: []*variable{a}, results: []*variable{out}, body: []stmt{set(out, a), test.body}}
			v := judge(&program{main: main, inputs: [][]int{{1, 2, 3, 4, 5, 6, 7, 8}}}, test.model)
			var kind conflictKind
			if len(v.conflicts) > 0 {
				kind = v.conflicts[0].kind
			}
			if kind != test.conflict || v.weakest != test.weakest {
				t.Errorf("conflict %q and weakest model %q, want %q and %q", kind, v.weakest, test.conflict, test.weakest)
			}
			if test.cost != (models.Cost{}) && v.cost != test.cost {
				t.Errorf("cost %+v, want %+v", v.cost, test.cost)
			}
			if got := v.results[0].cells[0].cells[test.cell].candidates(); test.want != nil && !slices.Equal(got, test.want) {
				t.Errorf("a[%d] is one of %v, want %v", test.cell, got, test.want)
			}
		})
	}
}
