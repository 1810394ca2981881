package graphtest

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

// A ReaderFunc is a function as an io.Reader.
type ReaderFunc func(p []byte) (int, error)

func (f ReaderFunc) Read(p []byte) (int, error) { return f(p) }

// Endless returns a text that starts with head, and repeats body for ever.
func Endless(head, body string) io.Reader {
	body, at := strings.Repeat(body, 1+4096/len(body)), 0
	return io.MultiReader(strings.NewReader(head), ReaderFunc(func(p []byte) (int, error) {
		n := copy(p, body[at:])
		at = (at + n) % len(body)
		return n, nil
	}))
}

// WantLimit requires that the input meets the memory limit.
func WantLimit(t *testing.T, what string, input io.Reader, maxMemory int) {
	t.Helper()
	_, err := graph.Load(t.Context(), "-", graph.Options{Stdin: input, MaxMemory: maxMemory})
	if limit, ok := errors.AsType[*machine.LimitError](err); !ok || limit.Flag != "--max-memory" {
		t.Errorf("%q: got %v, want the memory limit", what, err)
	}
}
