package bench

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
	"syscall"
	"testing"
)

// These benchmarks are of the whole command, in a process of its own.

type measurement struct {
	Work          int
	Seconds       float64
	wall, peakMiB float64
}

// command builds pramlab, and returns how to run it.
func command(b *testing.B) func(args string) measurement {
	binary := filepath.Join(b.TempDir(), "pramlab")
	if output, err := exec.Command("go", "build", "-o", binary, "../../../cmd/pramlab").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, output)
	}
	return commandAt(b, binary)
}

func commandAt(b *testing.B, binary string) func(args string) measurement {
	return func(args string) (m measurement) {
		run := exec.CommandContext(b.Context(), binary, strings.Fields("run --json "+args)...)
		var output []byte
		var err error
		m.wall = timing(func() { output, err = run.Output() })()
		if err == nil {
			err = json.Unmarshal(output, &m)
		}
		if err != nil {
			b.Fatalf("%s: %v", args, err)
		}
		// It is the greater of the command's own peak and that of its child.
		m.peakMiB = float64(run.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
		return m
	}
}

func BenchmarkCachedStart(b *testing.B) {
	run := command(b)
	const args = "reach/jls --graph path:n=2 --engine native"
	run(args)
	compare(b, func() float64 { return run(args).wall })
}

// forgetPeak is needed as a child's peak starts from its parent's, which earlier benchmarks have raised.
func forgetPeak(b *testing.B) {
	kept = nil
	debug.FreeOSMemory()
	if err := os.WriteFile("/proc/self/clear_refs", []byte("5"), 0); err != nil {
		b.Fatal(err)
	}
}

const onLayers = " --graph layered:n=2^16,width=4 --engine native --workers 2"

func BenchmarkAuditJLS(b *testing.B) {
	forgetPeak(b)
	run, peaks := command(b), map[string][]float64{}
	measure := func(flag string) timed {
		run("reach/jls" + onLayers + flag) // the compiler's peak is not the run's
		return func() float64 {
			m := run("reach/jls" + onLayers + flag)
			peaks[flag] = append(peaks[flag], m.peakMiB)
			return m.Seconds
		}
	}
	compare(b, measure(""), side{"ratio", measure(" --audit")})
	b.ReportMetric(median(peaks[" --audit"])/median(peaks[""]), "memory-ratio")
}

// BenchmarkOverRelease times one source on this engine and on that of another pramlab.
func BenchmarkOverRelease(b *testing.B) {
	binary, source := os.Getenv("PRAMLAB_RELEASE"), os.Getenv("PRAMLAB_RELEASE_SOURCE")
	if binary == "" || source == "" {
		b.Skip("PRAMLAB_RELEASE and PRAMLAB_RELEASE_SOURCE name a pramlab and its clone")
	}
	// With relative imports, both take that release's library.
	library, folder := os.DirFS(filepath.Join(source, "programs")), b.TempDir()
	names, _ := fs.Glob(library, "*/*.pram")
	relative := strings.NewReplacer(`"pram/graph"`, `"pram/graph"`, `"pram/`, `"../`)
	for _, name := range names {
		text, err := fs.ReadFile(library, name)
		path := filepath.Join(folder, name)
		if err = errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(relative.Replace(string(text))), 0o600)); err != nil {
			b.Fatal(err)
		}
	}
	args := filepath.Join(folder, "reach", "jls.pram") + onLayers
	before, now := commandAt(b, binary), command(b)
	if before(args).Work != now(args).Work {
		b.Fatal("the two count differently")
	}
	compare(b, func() float64 { return before(args).Seconds }, side{"ratio", func() float64 { return now(args).Seconds }})
}

var growing = []struct{ name, args, small, large string }{
	{"reduce", "prim/reduce --arg a=iota:", "1000000", "10000000"},
	{"bfs", "reach/bfs --graph random:n=", "100000", "1000000"},
	{"jls", "reach/jls --graph layered:n=", "6500", "65000"},
}

// BenchmarkGrowth reports, for ten times the input, the time per processor-step
// over that for the small one, and the peak memory of sim over that of native.
func BenchmarkGrowth(b *testing.B) {
	forgetPeak(b)
	run := command(b)
	// A short run takes ten times as long if its pages are new to the host, so
	// the fastest of five counts.
	warm := func(args string) measurement {
		first := run(args)
		for i := 1; i < 5 && first.Seconds < 1; i++ {
			first.Seconds = min(first.Seconds, run(args).Seconds)
		}
		return first
	}
	for _, c := range growing {
		b.Run(c.name, func(b *testing.B) {
			perStep, peaks := map[string][]float64{}, map[string][]float64{}
			for b.Loop() {
				for _, engine := range []string{"sim", "native"} {
					small, large := warm(c.args+c.small+" --engine "+engine), warm(c.args+c.large+" --engine "+engine)
					perStep[engine] = append(perStep[engine], large.Seconds/float64(large.Work)/(small.Seconds/float64(small.Work)))
					peaks[engine] = append(peaks[engine], large.peakMiB)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(perStep["sim"]), "sim-growth")
			b.ReportMetric(median(perStep["native"]), "native-growth")
			b.ReportMetric(median(peaks["sim"])/median(peaks["native"]), "memory-ratio")
		})
	}
}
