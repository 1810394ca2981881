package programs

import (
	"encoding/csv"
	"fmt"
	"io"
	"iter"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/textio/csvtext"
	"github.com/pramlab/pramlab/programs/internal/check"
)

// An Answer is a run's results as its problem presents them.
type Answer struct {
	// Summary holds Main's results. For a graph problem the first, which is
	// the whole answer, gives way to figures about it.
	Summary []Result
	Checked bool  // whether the problem has a checker, and it reached a verdict
	Wrong   error // the checker's objection, if any
	Hops    *Hops // of a valid shortcut set or hopset, and otherwise nil

	table iter.Seq[[]string] // the header, then the rows
}

// WriteCSV writes the whole answer, with a header.
func (a *Answer) WriteCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	for row := range a.table {
		for i := range row {
			row[i] = csvtext.Cell(row[i])
		}
		if err := out.Write(row); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// Check judges the outcome of a finished run of this job, by a sequential
// method that shares no code with any program.
func (job *Job) Check(outcome *Outcome) *Answer {
	answer := &Answer{Summary: outcome.Results, table: resultTable(outcome.Results)}
	if p := job.Program.problem; p != nil && outcome.Results != nil {
		answer.Checked = true
		p.judge(job, outcome.Results[0].Value, answer)
	}
	return answer
}

// resultTable gives each result a column, and each element of a slice a row.
func resultTable(results []Result) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		row, rows := make([]string, len(results)), 0
		lengths := make([]int, len(results))
		for i, result := range results {
			if row[i], lengths[i] = result.Name, -1; strings.HasPrefix(result.Value.Type(), "[]") {
				lengths[i] = result.Value.Len()
			}
			rows = max(rows, lengths[i], -lengths[i])
		}
		for r := 0; yield(row) && r < rows; r++ {
			for i, result := range results {
				switch row[i] = ""; {
				case r < lengths[i]:
					row[i] = result.Value.Index(r).String()
				case r == 0 && lengths[i] < 0:
					row[i] = result.Value.String()
				}
			}
		}
	}
}

// A problem says what Main must take and return first, and judges that result.
type problem struct {
	signature string // for the error message
	graph     bool
	lengths   bool              // the graph's weights are lengths, as checkLengths wants them
	hops      bool              // the judge measures hops, so Main may promise some
	params    map[string]string // name to shape
	result    *regexp.Regexp    // of its shape
	second    string            // the shape of a second result, if it needs one
	third     string            // and of a third
	judge     func(job *Job, result Value, answer *Answer)
}

var problems = map[string]*problem{
	"reach": {
		signature: "(g graph.Graph, source int, ...) (reached []bool, ...)",
		graph:     true, params: map[string]string{"source": "int"}, result: regexp.MustCompile(`^\[\]bool$`),
		judge: judgeReach,
	},
	"shortcut": {
		signature: "(g graph.Graph, ...) (shortcuts []graph.Arc, ...)",
		graph:     true, hops: true, result: regexp.MustCompile(`^\[\]\{\S+ int, \S+ int\}$`),
		judge: judgeShortcuts,
	},
	"spanning-tree": {
		signature: "(g graph.Graph, source int, ...) (parent []int, ...)",
		graph:     true, params: map[string]string{"source": "int"}, result: regexp.MustCompile(`^\[\]int$`),
		judge: judgeSpanningTree,
	},
	"scc": {
		signature: "(g graph.Graph, ...) (component []int, ...)",
		graph:     true, result: regexp.MustCompile(`^\[\]int$`),
		judge: judgeComponents,
	},
	"ears": {
		signature: "(g graph.Graph, source int, ...) (arcs []struct{ Ear, From, To int }, ...)",
		graph:     true, params: map[string]string{"source": "int"}, result: regexp.MustCompile(`^\[\]\{Ear int, From int, To int\}$`),
		judge: judgeEars,
	},
	"sssp": {
		signature: "(g graph.Graph, source int, ...) (distance, parent []int, ...)",
		graph:     true, lengths: true, params: map[string]string{"source": "int"}, result: regexp.MustCompile(`^\[\]int$`), second: "[]int",
		judge: judgeShortestPaths,
	},
	"approximate-sssp": {
		signature: "(g graph.Graph, source int, eps float64, ...) (distance []int, ...)",
		graph:     true, lengths: true, params: map[string]string{"source": "int", "eps": "float64"}, result: regexp.MustCompile(`^\[\]int$`),
		judge: judgeApproximateDistances,
	},
	"hopset": {
		signature: "(g graph.Graph, ...) (hopset []struct{ From, To, Weight int }, ...)",
		graph:     true, lengths: true, hops: true, result: regexp.MustCompile(`^\[\]\{From int, To int, Weight int\}$`),
		judge: judgeHopset,
	},
	"vertex-cut":          vertexCutProblem,
	"st-cut":              stCutProblem,
	"vertex-connectivity": vertexConnectivityProblem,
	"edge-cut":            edgeCutProblem,
	"sum": {
		signature: "(a []int, ...) (sum int, ...)",
		params:    map[string]string{"a": "[]int"}, result: regexp.MustCompile(`^int$`),
		judge: func(job *Job, sum Value, answer *Answer) { answer.Wrong = check.Sum(job.args["a"].Ints(), sum.Int()) },
	},
	"maximum": {
		signature: "(a []int, ...) (largest int, ...)",
		params:    map[string]string{"a": "[]int"}, result: regexp.MustCompile(`^int$`),
		judge: func(job *Job, largest Value, answer *Answer) {
			answer.Wrong = check.Maximum(job.args["a"].Ints(), largest.Int())
		},
	},
	"prefix-sums":    arrayProblem(check.PrefixSums),
	"segmented-sums": arrayProblem(check.SegmentedSums),
	"compact":        arrayProblem(check.Compacted),
	"broadcast":      arrayProblem(check.Broadcast),
	"sort":           arrayProblem(check.Sorted),
	"digits":         arrayProblem(check.Digits),
	"reverse":        arrayProblem(check.Reversed),
	"distinct":       arrayProblem(check.Distinct),

	"minimum":                 minimumProblem,
	"or":                      orProblem,
	"roots":                   rootsProblem,
	"list-ranking":            listRankingProblem,
	"tree-numbering":          treeNumberingProblem,
	"expression":              expressionProblem,
	"merge":                   mergeProblem,
	"permutation":             permutationProblem,
	"matrix-product":          matrixProductProblem,
	"priority-step":           priorityStepProblem,
	"levels":                  levelsProblem,
	"components":              connectedProblem,
	"minimum-spanning-forest": forestProblem,
	"maximal-independent-set": independentSetProblem,
}

func arrayProblem(checker func(input, output []int) error) *problem {
	return &problem{
		signature: "(a []int, ...) (result []int, ...)",
		params:    map[string]string{"a": "[]int"}, result: regexp.MustCompile(`^\[\]int$`),
		judge: func(job *Job, result Value, answer *Answer) {
			answer.Wrong = checker(job.args["a"].Ints(), result.Ints())
		},
	}
}

func findProblem(name string, code *ir.Program) (*problem, error) {
	p := problems[name]
	if p == nil {
		return nil, fmt.Errorf("unknown problem %q: use one of %s", name, strings.Join(slices.Sorted(maps.Keys(problems)), ", "))
	}
	fits := len(code.Results) > 0 && p.result.MatchString(code.Results[0].Type.Shape()) &&
		(p.second == "" || len(code.Results) > 1 && code.Results[1].Type.Shape() == p.second) &&
		(p.third == "" || len(code.Results) > 2 && code.Results[2].Type.Shape() == p.third) &&
		(!p.graph || slices.ContainsFunc(code.Params, isGraph))
	for name, shape := range p.params {
		fits = fits && slices.ContainsFunc(code.Params, func(f ir.Field) bool { return f.Name == name && f.Type.Shape() == shape })
	}
	if !fits {
		return nil, fmt.Errorf("the problem %s needs func Main%s", name, p.signature)
	}
	return p, nil
}

// elements converts each element of a slice.
func elements[T any](slice Value, convert func(Value) T) []T {
	converted := make([]T, slice.Len())
	for i := range converted {
		converted[i] = convert(slice.Index(i))
	}
	return converted
}
