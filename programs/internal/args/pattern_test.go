package args_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
)

func bound(t *testing.T, shape, text string) (programs.Value, error) {
	job, err := enginetest.Load(t, "func Main(a "+shape+") (n int) { return 0 }").Bind(programs.Input{Args: map[string]string{"a": text}})
	if err != nil {
		return programs.Value{}, err
	}
	return job.Arguments()[0].Value, nil
}

func TestPatterns(t *testing.T) {
	for _, c := range []struct{ shape, text, want string }{
		{"[]int", "repeat:5:7,-1", "[7,-1,7,-1,7]"},
		{"[]int", "repeat:0:7", "[]"},
		{"[]int", "repeat:4:iota:3", "[0,1,2,0]"},
		{"[]bool", "repeat:3:false/1=true", "[false,true,false]"},
		{"[]int", "steps:4:2:-3", "[2,-1,-4,-7]"},
		{"[]float64", "steps:3:1:0.5", "[1,1.5,2]"},
		{"[]int", "iota:4/0=9/-1=-9", "[9,1,2,-9]"},
		{"[][]int", "repeat:3:[[1],[]]", "[[1],[],[1]]"},
		{"[][]int", `["iota:2",[5]]`, "[[0,1],[5]]"},
		{"[]struct{ X int; Y []int }", `repeat:2:[{"X":1,"Y":"repeat:2:3"}]`, `[{"X":1,"Y":[3,3]},{"X":1,"Y":[3,3]}]`},

		{"[]int", "repeat:3", "at least one value"},
		{"[]int", "repeat:-1:0", "is not repeat:N:VALUES"},
		{"[]int", "repeat:2^62:0", "memory"},
		{"[][]int", `repeat:2^24:["iota:100000"]`, "memory"},
		{"[]int", "steps:3:1", "is not steps:N:FIRST:STEP"},
		{"[]bool", "steps:3:1:1", "is for type []int or []float64"},
		{"[]int", "iota:3/3=1", "an index among the 3 elements"},
		{"[]int", "iota:3/-4=1", "an index among the 3 elements"},
		{"[]int", "iota:3/1", "is not of type int"},
		{"[]int", "random:3:2:2", "is not random:N:LO:LIMIT"},
		{"[]int", "random:3:-9223372036854775807:9", "is not random:N:LO:LIMIT"},
	} {
		if v, err := bound(t, c.shape, c.text); err == nil && v.String() != c.want || err != nil && (c.want[0] == '[' || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%s as %s gives %v and %v, want %s", c.text, c.shape, v, err, c.want)
		}
	}
	v, err := bound(t, "[]int", "random:200:-3:2")
	if err != nil || slices.Min(v.Ints()) != -3 || slices.Max(v.Ints()) != 1 {
		t.Errorf("random:200:-3:2 gives %v and %v", v, err)
	}
}
