package graph

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/engine/machine"
)

// endless returns a text that starts with head, and repeats body for ever.
func endless(head, body string) io.Reader {
	body, at := strings.Repeat(body, 1+4096/len(body)), 0
	return io.MultiReader(strings.NewReader(head), readerFunc(func(p []byte) (int, error) {
		n := copy(p, body[at:])
		at = (at + n) % len(body)
		return n, nil
	}))
}

func wantLimit(t *testing.T, what string, input io.Reader, maxMemory int) {
	t.Helper()
	_, err := Load(t.Context(), "-", Options{Stdin: input, MaxMemory: maxMemory})
	if limit, ok := errors.AsType[*machine.LimitError](err); !ok || limit.Flag != "--max-memory" {
		t.Errorf("%q: got %v, want the memory limit", what, err)
	}
}

func TestHugeHeadersAreRefused(t *testing.T) {
	for _, size := range []string{"1000000000000", "99999999999999999999999"} {
		for _, text := range []string{
			"p sp N 1\na 1 2 3", "p edge 2 N\ne 1 2", mm + "coordinate pattern general\nN N 1\n1 2", mm + "array real general\nN N\n1",
			"AdjacencyGraph N 1 0", "N 1\n2\n1\n", "% asym unweighted\n% 1 N N\n1 2",
		} {
			wantLimit(t, text, strings.NewReader(strings.ReplaceAll(text, "N", size)), 0)
		}
	}
}

func TestEndlessInputIsRefused(t *testing.T) {
	const graphML = `<graphml><graph edgedefault="directed">`
	for _, c := range [][2]string{
		{"", "1 2\n"}, {"", "# comment\n"}, {"", "\n"}, {"", " "}, {"", "1"}, {"", "\ufeff"}, {"1 2\n", "\r\n"}, {"1 2\n", "1 "},
		{"from,to\n", "a,a\n"}, {"from,to\n", "from,to\n"}, {"p sp 2 1\n", "c\n"},
		{"3 2\n2\n1 3\n2\n", "\n"}, {"AdjacencyGraph ", " "}, {mm + "coordinate real general\n", "%\n"},
		{"digraph { /*", "x"}, {"digraph {", "a->b;"}, {"digraph { a", ",a"}, {"digraph { a", ":a"}, {graphML, "<!-- -->"}, {graphML, `<edge source="a" target="a"/>`},
	} {
		wantLimit(t, c[0]+c[1], endless(c[0], c[1]), 1<<20)
	}
}

// A bomb is refused long before what it holds would fill the memory.
func TestGzipBombIsRefusedEarly(t *testing.T) {
	const limit, reach = 1 << 28, 64 << 10
	for _, body := range []string{"1 2\n", "#\n", "\n", "7"} {
		member := gzipped(strings.Repeat(body, 1<<20))
		wantLimit(t, body, io.LimitReader(endless("", member), reach), limit)
	}
}

func TestProductOfSubgraphsIsRefused(t *testing.T) {
	var side strings.Builder
	for v := range 3000 {
		side.WriteString(formatDecimal(v, 0) + " ")
	}
	wantLimit(t, "product", strings.NewReader("digraph{{"+side.String()+"}->{"+side.String()+"}}"), 1<<26)
}

func TestCancellingStopsALoad(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Load(ctx, "-", Options{Stdin: endless("", "1 2\n"), Progress: func(_, _ int64) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("while reading: got %v", err)
	}

	ctx, cancel = context.WithCancel(t.Context())
	stuck := readerFunc(func([]byte) (int, error) {
		cancel()
		<-t.Context().Done()
		return 0, io.EOF
	})
	if _, err := Load(ctx, "-", Options{Stdin: stuck}); !errors.Is(err, context.Canceled) {
		t.Errorf("while waiting: got %v", err)
	}
}

func TestProgressCountsTheBytes(t *testing.T) {
	text := strings.Repeat("1000 2000\n", progressStep/4)
	var reports []int64
	_, err := Load(t.Context(), "-", Options{Stdin: strings.NewReader(text), Progress: func(done, _ int64) { reports = append(reports, done) }})
	if err != nil || len(reports) != 3 || reports[2] != int64(len(text)) {
		t.Errorf("got reports %v, error %v", reports, err)
	}
}
