package graph_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"testing"
	"time"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/heap"
	"github.com/pramlab/pramlab/internal/textio/atomicfile"
)

// BenchmarkLoad reads edge lists of 10^7 and 10^6 arcs. It reports the time against
// that of wc -w, how much longer the larger list takes, and all bytes allocated,
// garbage included, per arc. Each time is the least over the iterations.
func BenchmarkLoad(b *testing.B) {
	if _, err := exec.LookPath("wc"); err != nil {
		b.Skip(err)
	}
	heap.UseHugePages(heap.DefaultLimit()) // as the command does
	const arcs = 10_000_000
	for _, kind := range []listKind{{name: "shuffled"}, {name: "weighted", weighted: true}, {name: "sorted", sorted: true}} {
		b.Run(kind.name, func(b *testing.B) {
			large, small := kind.write(b, arcs), kind.write(b, arcs/10)
			counting, loading, loadingSmall := time.Hour, time.Hour, time.Hour
			var allocated uint64
			for b.Loop() {
				start := time.Now()
				if err := exec.Command("wc", "-w", large).Run(); err != nil {
					b.Fatal(err)
				}
				counting = min(counting, time.Since(start))
				// Ten short loads meet as much of the machine's noise as one long one.
				var took time.Duration
				for range 10 {
					one, _ := timeLoad(b, small)
					took += one
				}
				loadingSmall = min(loadingSmall, took/10)
				took, allocated = timeLoad(b, large)
				loading = min(loading, took)
			}
			b.ReportMetric(float64(loading), "ns/op")
			b.ReportMetric(counting.Seconds(), "wc-s")
			b.ReportMetric(float64(loading)/float64(counting), "x-wc")
			b.ReportMetric(float64(loading)/float64(loadingSmall), "x-tenth")
			b.ReportMetric(float64(allocated)/arcs, "B/arc")
		})
	}
}

// timeLoad starts without spare memory, as a new process does.
func timeLoad(b *testing.B, path string) (took time.Duration, allocated uint64) {
	var before, after runtime.MemStats
	debug.FreeOSMemory()
	runtime.ReadMemStats(&before)
	start := time.Now()
	if _, err := graph.Open(path, 0); err != nil {
		b.Fatal(err)
	}
	took = time.Since(start)
	runtime.ReadMemStats(&after)
	return took, after.TotalAlloc - before.TotalAlloc
}

// A listKind describes lists of uniformly random arcs, ten for each vertex.
type listKind struct {
	name             string
	weighted, sorted bool // sorted by tail
}

func (kind listKind) write(b *testing.B, arcs int) (path string) {
	path = filepath.Join(b.TempDir(), "arcs.txt")
	r, n := rand.New(rand.NewPCG(1, 2)), arcs/10
	err := atomicfile.Write(path, func(w io.Writer) error {
		for i := range arcs {
			from := r.IntN(n)
			if kind.sorted {
				from = i / 10
			}
			if kind.weighted {
				fmt.Fprintln(w, from, r.IntN(n), 1+r.IntN(1000))
			} else {
				fmt.Fprintln(w, from, r.IntN(n))
			}
		}
		return nil
	})
	if err != nil {
		b.Fatal(err)
	}
	return path
}
