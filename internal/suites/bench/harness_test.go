package bench

import (
	"os"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/heap"
	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
)

func TestMain(m *testing.M) {
	heap.UseHugePages(heap.DefaultLimit()) // the baselines get what the engines get
	os.Exit(m.Run())
}

// A timed function does something once, and returns the seconds that count.
type timed func() float64

func timing(f func()) timed {
	return func() float64 {
		start := time.Now()
		f()
		return time.Since(start).Seconds()
	}
}

func median(times []float64) float64 { return slices.Sorted(slices.Values(times))[len(times)/2] }

// A side is something timed against a baseline, with the name of that ratio.
type side struct {
	metric string
	run    timed
}

// compare times the baseline and the others in turn. It reports the baseline's
// median, and the ratio of each other's to it. It returns all the medians.
func compare(b *testing.B, baseline timed, others ...side) []float64 {
	sides := append([]side{{run: baseline}}, others...)
	times := make([][]float64, len(sides))
	for b.Loop() {
		runtime.GC()
		for i, s := range sides {
			seconds := s.run()
			// What ran before leaves the caches and the free pages cold.
			if seconds < 1 {
				seconds = min(seconds, s.run())
			}
			times[i] = append(times[i], seconds)
		}
	}
	medians := []float64{median(times[0])}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(1000*medians[0], "baseline-ms")
	for i, s := range others {
		medians = append(medians, median(times[i+1]))
		b.ReportMetric(medians[i+1]/medians[0], s.metric)
	}
	return medians
}

// compareNative is compare for a job without counts, and with them.
func compareNative(b *testing.B, job *programs.Job, baseline timed, peers ...side) {
	ours := []side{
		{"ratio", onNative(b, job, native.Options{Workers: 2, NoCount: true})},
		{"counted-ratio", onNative(b, job, native.Options{Workers: 2})},
	}
	medians := compare(b, baseline, append(ours, peers...)...)
	b.ReportMetric(medians[2]/medians[1], "counted/uncounted")
}

func onSim(b *testing.B, job *programs.Job) timed {
	return func() float64 { return enginetest.Clean(b, job).Seconds }
}

// onNative checks the answer of its first run.
func onNative(b *testing.B, job *programs.Job, options native.Options) timed {
	checked := false
	return func() float64 {
		outcome, err := native.Run(b.Context(), job, options)
		if err == nil && !checked {
			checked, err = true, job.Check(outcome).Wrong
		}
		if err != nil {
			b.Fatal(err)
		}
		return outcome.Seconds
	}
}

func bind(b *testing.B, program string, g *graph.Graph, args ...string) *programs.Job {
	return enginetest.Bind(b, enginetest.Load(b, program), programs.Input{Graph: g, Seed: 1}, args...)
}

func generate(b *testing.B, spec string) *graph.Graph {
	runtime.GC() // so that the graph lands in the huge pages
	g, err := graph.Open(spec, 1)
	if err != nil {
		b.Fatal(err)
	}
	return g
}
