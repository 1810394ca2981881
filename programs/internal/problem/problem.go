// Package problem holds what //pram:problem can name. A problem's file has the
// signature that it asks of Main, a judge that presents the answer, and a checker.
//
// A checker is plain sequential Go that shares nothing with the programs. It returns
// nil for a right answer, and else says where it is wrong.
package problem

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

var problems = map[string]*Problem{
	"reach":                   reachProblem,
	"shortcut":                shortcutProblem,
	"spanning-tree":           spanningTreeProblem,
	"scc":                     sccProblem,
	"ears":                    earsProblem,
	"sssp":                    shortestPathsProblem,
	"approximate-sssp":        approximateDistancesProblem,
	"hopset":                  hopsetProblem,
	"vertex-cut":              vertexCutProblem,
	"st-cut":                  stCutProblem,
	"vertex-connectivity":     vertexConnectivityProblem,
	"edge-cut":                edgeCutProblem,
	"sum":                     sumProblem,
	"maximum":                 extremeProblem("maximum", "largest", slices.Max),
	"prefix-sums":             arrayProblem(checkPrefixSums),
	"segmented-sums":          arrayProblem(checkSegmentedSums),
	"compact":                 arrayProblem(checkCompacted),
	"broadcast":               arrayProblem(checkBroadcast),
	"sort":                    arrayProblem(checkSorted),
	"digits":                  arrayProblem(checkDigits),
	"reverse":                 arrayProblem(checkReversed),
	"distinct":                arrayProblem(checkDistinct),
	"minimum":                 extremeProblem("minimum", "least", slices.Min),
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

type (
	// A Value is an argument or a result.
	Value = machine.Value
	// A Result is a value with a name.
	Result = machine.Result
)

// A Problem says what Main must take and return first, and judges that result.
type Problem struct {
	Lengths bool // the graph's weights are lengths, as CheckLengths wants them
	Hops    bool // the judge measures hops, so Main may promise some

	signature string // for the error message
	graph     bool
	params    map[string]string // name to shape
	searches  bool              // the judge heeds a parameter backward
	result    *regexp.Regexp    // of its shape
	second    string            // the shape of a second result, if it needs one
	third     string            // and of a third
	judge     func(in *Instance, result Value, answer *Answer)
}

// An Instance is what a run was given.
type Instance struct {
	Graph        *graph.Graph
	Args         map[string]Value
	Eps          float64 // Main's parameter of that name, or 0
	PromisedHops *int    // the value of //pram:hops, if it has one
}

// Named returns the problem with a name.
func Named(name string) (*Problem, error) {
	if p := problems[name]; p != nil {
		return p, nil
	}
	return nil, fmt.Errorf("unknown problem %q: use one of %s", name, strings.Join(slices.Sorted(maps.Keys(problems)), ", "))
}

// Reads reports whether Main's parameter of that name is part of the problem.
func (p *Problem) Reads(name string) bool { return p.params[name] != "" }

// Turns reports whether Main's bool parameter of that name, if true, asks for another answer.
func (p *Problem) Turns(name string) bool { return p.searches && name == "backward" }

// Find returns the named problem, if Main has the signature for it.
func Find(name string, code *ir.Program) (*Problem, error) {
	p, err := Named(name)
	if err != nil {
		return nil, err
	}
	fits := len(code.Results) > 0 && p.result.MatchString(code.Results[0].Type.Shape()) &&
		(p.second == "" || len(code.Results) > 1 && code.Results[1].Type.Shape() == p.second) &&
		(p.third == "" || len(code.Results) > 2 && code.Results[2].Type.Shape() == p.third) &&
		(!p.graph || slices.ContainsFunc(code.Params, ir.Field.IsGraph))
	for name, shape := range p.params {
		fits = fits && slices.ContainsFunc(code.Params, func(f ir.Field) bool { return f.Name == name && f.Type.Shape() == shape })
	}
	if !fits {
		return nil, fmt.Errorf("the problem %s needs func Main%s", name, p.signature)
	}
	return p, nil
}

// Judge checks and presents the results of a finished run.
func (p *Problem) Judge(in *Instance, results []Result) *Answer {
	answer := &Answer{Summary: results, Checked: true}
	p.judge(in, results[0].Value, answer)
	return answer
}
