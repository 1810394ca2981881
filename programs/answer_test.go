package programs

import (
	"fmt"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/programs/internal/problem"
)

// Only a graph that takes seconds to check is sampled, so the measurement is given here.
func TestSampledHopsRefuteAPromiseButDoNotConfirmIt(t *testing.T) {
	p, err := Compile("p.pram", []byte(`package p
import "pram/graph"
//pram:problem shortcut
//pram:hops beta
func Main(g graph.Graph, beta int) (shortcuts []graph.Arc) { return nil }`))
	if err != nil {
		t.Fatal(err)
	}
	g, err := graph.FromArcs(100, nil)
	if err != nil {
		t.Fatal(err)
	}
	const left = 10
	for beta, want := range map[int]HopVerdict{9: PromiseMissed, 10: PromiseUnconfirmed, 98: PromiseUnconfirmed, 99: PromiseKept} {
		job, err := p.Bind(Input{Graph: g, Args: map[string]string{"beta": fmt.Sprint(beta)}})
		if err != nil {
			t.Fatal(err)
		}
		promised, err := job.promisedHops(nil)
		if err != nil {
			t.Fatal(err)
		}
		if hops := judgeHops(problem.Hops{Left: left}, promised, g.N()); hops.Verdict != want || hops.Promised != beta {
			t.Errorf("a promise of %d gives %+v, want %s", beta, *hops, want)
		}
	}
}
