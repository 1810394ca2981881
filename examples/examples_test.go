package examples_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// A slip replaces some text of Main, which the checker must notice with this objection.
type slip struct{ right, wrong, objection string }

var examples = map[string]struct {
	inputs      []string // of the generator
	given, want string   // an input with a known answer
	slips       []slip
}{
	"convex-hull.pram": {
		[]string{"n=0", "n=1", "n=2", "n=3 radius=1", "n=5 radius=0", "n=60 radius=3", "n=500"},
		"points=2,2;0,0;1,1;0,2;1,0;2,0;0,0", `{"hull":[{"X":0,"Y":0},{"X":2,"Y":0},{"X":2,"Y":2},{"X":0,"Y":2}]}`,
		[]slip{
			{"right[touch[last]:]", "right[len(right)-1:]", "beyond the side"},
			{"upper[:len(upper)-1]", "upper", "twice"},
			{"join(lower[:len(lower)-1], upper[:len(upper)-1])", "join(upper[:len(upper)-1], lower[:len(lower)-1])", "least point"},
			{"lower := chain(distinct)", "return []Point{{-999, -999}, {999, -999}, {0, 9999}}; lower := distinct", "none of the points"},
			{"if n < 2 {\n\t\treturn distinct", "if n > 2 {\n\t\treturn nil", "0 corners"},
		},
	},
	"fft.pram": {
		[]string{"n=0", "n=1", "n=2", "n=5", "n=4096"},
		"signal=1,0;2,0", `{"spectrum":[{"Re":3,"Im":0},{"Re":-1,"Im":0}]}`,
		[]slip{
			{"angle := -pi", "angle := pi", "off by"},
			{"return from", "from[77].Im += 1e-5; return from", "off by"},
			{"return from", "from[7], from[9] = from[9], from[7]; return from", "off by"},
			{"return from", "from[0].Re = sqrt(from[0].Re - 1e9); return from", "NaN"},
			{"return from", "return from[1:]", "values"},
		},
	},
	"suffix-array.pram": {
		[]string{"n=0", "n=1", "n=2", "n=33 alphabet=1", "n=300", "n=300 alphabet=2"},
		"text=text:banana", `{"order":[5,3,1,0,4,2]}`,
		[]slip{
			{"ranks[n-1] == n", "letters == 2", "out of order"},
			{"return suffixes[i].start }", "return suffixes[i/2].start }", "twice"},
		},
	},
	"cole-vishkin.pram": {
		[]string{"n=0", "n=2", "n=3", "n=7", "n=9", "n=5000"},
		"next=1,2,3,0", `{"colour":[0,1,2,1]}`,
		[]slip{
			{"spare < 6", "spare < 5", "has the colour 5"},
			{"free == before || free == after", "free == before", "both have"},
		},
	},
	"k-core.pram": {
		[]string{"n=0", "n=1", "n=2", "n=30 edges=20", "n=20 edges=900", "n=300"},
		"n=3 edges=99", `{"core":[2,2,2],"rounds":3}`,
		[]slip{
			{"core[v], gone[v], peeled = k,", "core[v], gone[v], peeled = k+1,", "has only"},
			{"core[v], gone[v], peeled = k,", "core[v], gone[v], peeled = min(k, 2),", "above its 2"},
		},
	},
}

func TestExamples(t *testing.T) {
	files, _ := filepath.Glob("*.pram")
	if len(files) != len(examples) {
		t.Fatalf("%d examples are tested, of %v", len(examples), files)
	}
	for name, example := range examples {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p, err := programs.Load(name)
			if err != nil {
				t.Fatal(err)
			}
			for _, input := range example.inputs {
				for seed := range uint64(10) {
					run := enginetest.Clean
					if seed == 0 {
						run = enginetest.Both
					}
					job := enginetest.Bind(t, p, programs.Input{Seed: seed}, strings.Fields(input)...)
					if !job.Check(&run(t, job).Outcome).Checked {
						t.Errorf("%s has no verdict", input)
					}
				}
			}
			job := enginetest.Bind(t, p, programs.Input{}, strings.Fields(example.given)...)
			if got := enginetest.JSON(enginetest.Both(t, job).Results); got != example.want {
				t.Errorf("%s gives %s, want %s", example.given, got, example.want)
			}
			for _, s := range example.slips {
				requireWrong(t, name, s)
			}
		})
	}
}

func requireWrong(t *testing.T, name string, s slip) {
	source, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	p, err := programs.Compile(name, []byte(strings.Replace(string(source), s.right, s.wrong, 1)))
	if err != nil {
		t.Fatal(err)
	}
	record, err := runs.Run(t.Context(), enginetest.Bind(t, p, programs.Input{Seed: 1}, "n=200"), runs.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if record.Status != runs.Wrong || !strings.Contains(strings.SplitN(fmt.Sprint(record.Err), "\n", 2)[0], s.objection) {
		t.Errorf("with %s, the status is %s: %v", s.wrong, record.Status, record.Err)
	}
}
