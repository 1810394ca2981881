package trace

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/pramlab/pramlab/internal/engine/observe"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

func TestRecordingKeepsNoDeadArrays(t *testing.T) {
	job := jobOf(t, `func Main() (x int) { for range 40 { a := make([]int, 1<<17); x += a[0] }; return }`)
	job.Limits.Memory = 8 << 20
	recorded, _, err := Record(t.Context(), job, Filter{}, runs.Options{})
	if err != nil || recorded.Stopped() != nil || len(recorded.doc.Steps) != recorded.doc.Span {
		t.Errorf("%v, %v", err, recorded.LeftOut())
	}
}

func TestATraceClaimsOnlyWhatFitsInMemory(t *testing.T) {
	for body, said := range map[string]string{
		`for i := range 100000 { x += i }`:                       "missing, as recording was stopped",
		`for i := range pardo(100000) { _ = i * i }; x += 1`:     "The steps 0 to 0 of 3 are here. The later",
		`for range fork(2) { for i := range 50000 { _ = i*i } }`: "From step 1 on, processors",
	} {
		job := jobOf(t, "func Main() (x int) {"+body+"; return }")
		job.Limits.Memory = 8 << 20
		recorded, record, err := Record(t.Context(), job, Filter{MaxEvents: 1 << 30, MaxProcessors: 1 << 30}, runs.Options{})
		if err != nil {
			t.Fatal(body, err)
		}
		d := recorded.doc
		if limit, _ := errors.AsType[*programs.LimitError](recorded.Stopped()); limit == nil || record.Status != runs.OK ||
			d.check() != nil || d.To != d.Steps[len(d.Steps)-1].Step || !strings.Contains(d.LeftOut[0], said) {
			t.Errorf("%s: %v, with %d steps up to %d, without %q", body, limit, len(d.Steps), d.To, d.LeftOut)
		}
	}
}

func TestAReplayHasTheTimeLimit(t *testing.T) {
	p := replayer{job: jobOf(t, `func Main() (x int) { for { x++ } }`), options: runs.Options{Timeout: time.Nanosecond}, steps: 1 << 60}
	if err := p.replay(t.Context(), observe.Nothing{}, func() int { return 1 << 60 }); err != nil || p.stopped == nil || p.stopped.Flag != "--timeout" {
		t.Errorf("%v, %v", err, p.stopped)
	}
}
