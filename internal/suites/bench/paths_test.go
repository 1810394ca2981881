package bench

import (
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
)

func BenchmarkApproximateDistances(b *testing.B) {
	timeDistances(b, "sssp/approx", "grid:n=16384,weights=1..255")
}

func BenchmarkExactDistances(b *testing.B) {
	timeDistances(b, "sssp/exact", enginetest.SharedGraph(b, "rome99.gr"))
}

// timeDistances reports the seconds of a checked native run, without its build.
func timeDistances(b *testing.B, name, spec string) {
	g, err := graph.Open(spec, 1)
	if err != nil {
		b.Fatal(err)
	}
	job := enginetest.Bind(b, enginetest.Load(b, name), programs.Input{Graph: g, Seed: 1})
	seconds := 0.0
	for b.Loop() {
		outcome, err := native.Run(b.Context(), job, native.Options{})
		if err != nil {
			b.Fatal(err)
		}
		if wrong := job.Check(outcome).Wrong; wrong != nil {
			b.Fatal(wrong)
		}
		seconds += outcome.Seconds
	}
	b.ReportMetric(seconds/float64(b.N), "seconds")
	b.ReportMetric(0, "ns/op")
}
