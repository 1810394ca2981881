package programs_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
)

func withX(v programs.Value) programs.Input {
	return programs.Input{Values: map[string]programs.Value{"x": v}}
}

func TestValuesGoInAndComeBackAsValuesAndAsText(t *testing.T) {
	type row struct {
		On    bool
		cells []float64
		At    struct{ X, Y int32 }
	}
	for _, c := range []struct {
		goType string
		value  programs.Value
		want   string
	}{
		{"int", programs.ValueOf(math.MinInt), "-9223372036854775808"},
		{"bool", programs.ValueOf(true), "true"},
		{"float64", programs.ValueOf(math.Inf(-1)), `"-Inf"`},
		{"[]int", programs.ValueOf([]int(nil)), "[]"},
		{"[]int", programs.ValueOf(programs.ValueOf([]int64{math.MaxInt, -1})), "[9223372036854775807,-1]"},
		{"[]bool", programs.ValueOf([]bool{true, false}), "[true,false]"},
		{"[]float64", programs.ValueOf([]float64{0.1, 1e21, 5e-324, math.NaN(), math.Inf(1), math.Copysign(0, -1)}), `[0.1,1e+21,5e-324,"NaN","+Inf",-0]`},
		{"[][]int", programs.ValueOf([][]int{{1}, nil, {2, 3}}), "[[1],[],[2,3]]"},
		{"[][]int", programs.ValueOf([][][]int{{{1}}, {{2}, {3}}}).Index(1), "[[2],[3]]"},
		{
			"[]struct{ On bool; cells []float64; At struct{ X, Y int } }", programs.ValueOf([]row{{}, {true, []float64{2}, struct{ X, Y int32 }{3, 4}}}),
			`[{"On":false,"cells":[],"At":{"X":0,"Y":0}},{"On":true,"cells":[2],"At":{"X":3,"Y":4}}]`,
		},
	} {
		p := enginetest.Load(t, "type T = "+c.goType+"\nfunc Main(x T) (y T) { return x }")
		echo := func(in programs.Input, args ...string) programs.Value {
			return enginetest.Clean(t, enginetest.Bind(t, p, in, args...)).Results[0].Value
		}
		first := echo(withX(c.value))
		for _, got := range []programs.Value{c.value, first, echo(withX(first)), echo(programs.Input{}, "x="+first.String())} {
			if got.String() != c.want {
				t.Errorf("%s: got %s, want %s", c.goType, got, c.want)
			}
		}
	}
}

func TestRunsAndCallersLeaveValuesAlone(t *testing.T) {
	p := enginetest.Load(t, "func Main(x [][]int) (y [][]int) { x[0][0]++; x[1] = x[0]; return x }")
	rows := [][]int{{1}, {5, 6}}
	v := programs.ValueOf(rows)
	rows[1][0] = 7
	job := enginetest.Bind(t, p, withX(v))
	for range 2 {
		if got := enginetest.Both(t, job).Results[0].Value.String(); got != "[[2],[2]]" {
			t.Errorf("got %s", got)
		}
	}
	if v.String() != "[[1],[5,6]]" || !slices.Equal(slices.Concat(rows...), []int{1, 7, 6}) || job.N != 2 {
		t.Errorf("the value is now %s and the slice %v, with n = %d", v, rows, job.N)
	}
}

func TestValuesAreChecked(t *testing.T) {
	p := enginetest.Load(t, "\n//pram:param how=slow of slow,fast\nfunc Main(x []int, how int) {}")
	type tree struct{ Children []tree }
	list := programs.ValueOf([]int{1})
	with := func(name string, v programs.Value) programs.Input {
		return programs.Input{Values: map[string]programs.Value{"x": list, name: v}}
	}
	for want, in := range map[string]programs.Input{
		`in Values["x"]: the parameter has type []int, and the value has type []float64`: withX(programs.ValueOf([]float64{1})),
		"value has type nil":                     withX(programs.Value{}),
		"value has type string":                  withX(programs.ValueOf("1,2")),
		"value has type []uint":                  withX(programs.ValueOf([]uint{1})),
		"value has type *[]int":                  withX(programs.ValueOf(&[]int{1})),
		"value has type programs_test.tree":      withX(programs.ValueOf(tree{})),
		`no parameter "y" for Values; it has: x`: with("y", list),
		`"quick" is not one of slow, fast`:       with("how", programs.ValueOf("quick")),
		"2 is not the position of one of":        with("how", programs.ValueOf(2)),
		"x is in both Args and Values":           {Values: withX(list).Values, Args: map[string]string{"x": "1"}},
	} {
		if _, err := p.Bind(in); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %s", err, want)
		}
	}
	for _, fast := range []programs.Value{programs.ValueOf("fast"), programs.ValueOf(1)} {
		if got := enginetest.JSON(enginetest.Bind(t, p, with("how", fast)).Parameters()); got != `{"how":1}` {
			t.Errorf("%s gives %s", fast, got)
		}
	}
}

func TestLimitsBeforeARunAreLimitErrors(t *testing.T) {
	p := enginetest.Load(t, "func Main(x []int) {}")
	limits := programs.Limits{Memory: 1 << 10}
	_, ofValue := p.Bind(programs.Input{Values: withX(programs.ValueOf(make([]int, 1000))).Values, Limits: limits})
	_, ofText := p.Bind(programs.Input{Args: map[string]string{"x": "iota:1000"}, Limits: limits})
	_, ofGraph := graph.Load(t.Context(), "grid:n=100000", graph.Options{MaxMemory: limits.Memory})
	for _, err := range []error{ofValue, ofText, ofGraph} {
		if limit, is := errors.AsType[*programs.LimitError](err); !is || limit.Flag != "--max-memory" || !strings.HasSuffix(err.Error(), limit.Error()) {
			t.Errorf("got error %v", err)
		}
	}
}
