package rt

import (
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"time"

	"github.com/pramlab/pramlab/internal/engine/heap"
	"github.com/pramlab/pramlab/internal/engine/spell"
)

// Write sends the settings, which start the parent's message. The arguments follow.
func (s Settings) Write(w *Writer) {
	w.Words([]int{s.Workers, s.RandomState, s.MaxWork, s.MaxMemory, s.MaxDepth})
	w.Bool(s.Scramble)
	w.Bool(s.LargeInput)
	w.Int(s.FirstStamp)
	w.Int(s.MaxPrint)
	WriteSlice(w, s.Messages, func(m *spell.Message) { WriteSlice(w, *m, func(form *string) { w.Text(*form) }) })
}

func readSettings(r *Reader) Settings {
	message := func(m *spell.Message) { *m = ReadSlice(r, func(form *string) { *form = r.Text() }) }
	return Settings{r.Int(), r.Int(), r.Int(), r.Int(), r.Int(), r.Bool(), r.Bool(), r.Int(), r.Int(), ReadSlice(r, message)}
}

// A Program reads its arguments, and returns how to run on them. Running gives
// the span, and how to write the results.
type Program func(in *Reader, settings Settings) (run func(*Task) (span int, write func(*Writer)))

// Main is the whole life of a generated program.
func Main(tallies int, program Program) {
	var p *pool
	defer reportPanic(&p)
	in := NewReader(os.Stdin)
	settings := readSettings(in)
	runtime.GOMAXPROCS(settings.Workers)
	debug.SetMaxStack(settings.MaxMemory)
	if heap.UseHugePagesLater(settings.MaxMemory); settings.LargeInput {
		heap.UseHugePages(settings.MaxMemory)
	}
	run := program(in, settings)
	if in.Err != nil {
		os.Exit(1)
	}
	go func() { // the parent holds the pipe open for as long as it lives
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(1)
	}()
	// The ballast keeps the collector from running every few megabytes of a small
	// heap. Nothing touches it, so it takes no real memory.
	ballast := make([]byte, min(settings.MaxMemory/64, 64<<20))
	defer runtime.KeepAlive(ballast)
	p = newPool(settings, tallies)
	for _, t := range p.workers {
		t.budget.Base = len(ballast)
	}
	for _, t := range p.workers[1:] {
		go func() {
			defer reportPanic(&p)
			t.helpWhile(func() bool { return true })
		}()
	}

	start := time.Now()
	span, write := run(p.workers[0])
	elapsed := time.Since(start)

	if !fits(write, settings.MaxMemory/8) {
		panic(OutOfMemory)
	}
	work, totals := p.totals()
	reply(Finished, func(out *Writer) {
		out.Words([]int{work, span, int(elapsed)})
		writeTallies(out, totals)
		out.Share(write)
	})
}

var (
	replying sync.Mutex
	parent   = NewWriter(os.Stdout) // guarded by replying
)

// reply ends the process. Of several workers that fault, only one gets to speak.
// After Finished come the work, the span, the nanoseconds, each tally's count, sum
// and maximum, and the results. After any other status come the rest of a Failure,
// the number of tallies, and those.
func reply(status Status, write func(*Writer)) {
	replying.Lock()
	parent.Int(int(status))
	write(parent)
	if parent.Flush() != nil {
		os.Exit(1)
	}
	os.Exit(0)
}

func writeTallies(out *Writer, tallies []Tally) {
	for _, t := range tallies {
		out.Words([]int{t.Count, t.Sum, t.Max})
	}
}

// reportPanic reads the tallies of workers that may still run, so they are only as good as any
// count of a run that was cut short.
func reportPanic(p **pool) {
	cause := recover()
	if cause == nil {
		return
	}
	failure := capture(cause, func(file string) bool { return strings.HasSuffix(file, "/main.go") })
	reply(failure.Status, func(out *Writer) {
		out.Text(failure.Message)
		out.Ints(failure.Lines)
		var totals []Tally
		if *p != nil {
			_, totals = (*p).totals()
		}
		out.Int(len(totals))
		writeTallies(out, totals)
	})
}
