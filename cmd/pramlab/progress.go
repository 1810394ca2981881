package main

import (
	"context"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/pramlab/pramlab/internal/report"
)

// A statusLine says on a terminal what a long command is doing. A nil one, for a
// pipe or a file, says nothing.
type statusLine struct {
	mutex      sync.Mutex
	spinner    *progressbar.ProgressBar
	terminal   *os.File
	batch      string // how far a batch of runs is
	activity   string
	lastOutput time.Time
	shown      bool
}

type statusKey struct{}

// withStatusLine gives a command a status line if stderr is a terminal. Other
// output wipes it first, and so does the returned function, for good.
func withStatusLine(ctx context.Context, root *cobra.Command) (context.Context, func()) {
	terminal, isFile := root.ErrOrStderr().(*os.File)
	if !isFile || !term.IsTerminal(int(terminal.Fd())) || os.Getenv("TERM") == "dumb" {
		return ctx, func() {}
	}
	s := &statusLine{terminal: terminal, lastOutput: time.Now(), spinner: progressbar.NewOptions(-1,
		progressbar.OptionSetWriter(terminal), progressbar.OptionSpinnerType(9), progressbar.OptionSetSpinnerChangeInterval(0))}
	root.SetOut(wiping{s, root.OutOrStdout()})
	root.SetErr(wiping{s, terminal})
	stop, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		for tick := time.Tick(200 * time.Millisecond); ; {
			select {
			case <-tick:
				s.draw()
			case <-stop:
				s.wipe()
				return
			}
		}
	}()
	return context.WithValue(ctx, statusKey{}, s), func() { close(stop); <-stopped }
}

func statusOf(c *cobra.Command) *statusLine {
	s, _ := c.Context().Value(statusKey{}).(*statusLine)
	return s
}

func (s *statusLine) change(edit func()) {
	if s != nil {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		edit()
	}
}

func (s *statusLine) setActivity(text string) { s.change(func() { s.activity = text }) }

func (s *statusLine) setBatch(text string) { s.change(func() { s.batch = text + ", " }) }

func (s *statusLine) reading(done, total int64) {
	if total > 0 {
		s.setActivity(report.Grouped.Sprintf("reading the graph: %d%%", 100*done/total))
	} else {
		s.setActivity(report.Grouped.Sprintf("reading the graph: %d MB", done/1e6))
	}
}

func (s *statusLine) running(stage string, work int) {
	if work > 0 {
		stage = report.Grouped.Sprintf("%s: work %d", stage, work)
	}
	s.setActivity(stage)
}

func (s *statusLine) hunting(inputs int) {
	s.change(func() { s.activity = report.Grouped.Sprintf("hunting: %d inputs", inputs) })
}

func (s *statusLine) draw() {
	s.change(func() {
		if time.Since(s.lastOutput) < time.Second {
			return
		}
		text := s.batch + s.activity
		const decoration = 16 // the spinner and the clock; a line that wraps cannot be wiped
		if width, _, err := term.GetSize(int(s.terminal.Fd())); err == nil && width > 0 {
			text = text[:min(len(text), max(width-decoration, 0))]
		}
		s.spinner.Describe(text)
		s.shown = s.spinner.Add(1) == nil
	})
}

func (s *statusLine) wipe() {
	s.change(func() {
		if s.shown {
			_ = s.spinner.Clear()
		}
		s.shown, s.lastOutput = false, time.Now()
	})
}

type wiping struct {
	status *statusLine
	to     io.Writer
}

func (w wiping) Write(p []byte) (int, error) {
	w.status.wipe()
	return w.to.Write(p)
}
