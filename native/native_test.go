package native_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/sim"
)

func Example() {
	p, err := programs.Load("prim/hillis-steele")
	if err != nil {
		panic(err)
	}
	job, err := p.Bind(programs.Input{Args: map[string]string{"a": "iota:8"}})
	if err != nil {
		panic(err)
	}
	outcome, err := native.Run(context.Background(), job, native.Options{Workers: 2})
	if err != nil {
		panic(err)
	}
	fmt.Println(outcome.Results[0].Value, outcome.Cost.Work, outcome.Cost.Span)
	// Output: [0,1,3,6,10,15,21,28] 116 29
}

// onEach returns the error of each engine.
func onEach(ctx context.Context, job *programs.Job) map[string]error {
	_, nativeErr := native.Run(ctx, job, native.Options{Workers: 2})
	_, simErr := sim.Run(ctx, job)
	return map[string]error{"sim": simErr, "native": nativeErr}
}

// choice returns a program whose line i+2 runs if which is i.
func choice(t *testing.T, lines []string, helpers string) *programs.Program {
	source := "func Main(which, zero int, a []int) (r int) { switch which {\n"
	for i, line := range lines {
		source += fmt.Sprintf("case %d: %s\n", i, line)
	}
	return enginetest.Load(t, source+"}; return }\n"+helpers)
}

func TestFaultsOnBothEngines(t *testing.T) {
	lines, messages := []string{}, []string{}
	for _, c := range [][2]string{
		{`r = a[3]`, "bad index 3: the length of a is 3"},
		{`i := -1; a[i] = 0`, "bad index -1"},
		{`r = len(a[:1][:2])`, "bad slice bounds"},
		{`for i := range pardo(100000) { _ = a[i/30000] }`, "bad index 3"},
		{`for i := range fork(100000) { r := 1 / (i - 99999) }`, "division by zero"},
		{`d := 0; r = 1 % d`, "division by zero"},
		{`r = 1 << (zero - 1)`, "shift by a negative amount"},
		{`r = len(make([]int, zero-1))`, "negative length -1"},
		{`assert(zero > 0, "\"quoted\" %d\n}")`, "assertion failed: \"quoted\" %d\n}"},
		{`r = random(zero)`, "random(0)"},
		{`r = ilog2(0)`, "ilog2(0)"},
		{`r = int(1 / float64(zero))`, "+Inf does not fit"},
		{`s := make([]struct{}, 1); _ = s[1]`, "bad slice bounds"},
	} {
		lines, messages = append(lines, c[0]), append(messages, c[1])
	}
	p := choice(t, lines, "")
	for i, want := range messages {
		for engine, err := range onEach(t.Context(), enginetest.Bind(t, p, programs.Input{}, fmt.Sprint("which=", i), "zero=0", "a=1,2,3")) {
			var fault *programs.Fault
			if !errors.As(err, &fault) || fault.At.Line != i+2 || !strings.Contains(fault.Message, want) {
				t.Errorf("%s on %s: got %v, want %q on line %d", lines[i], engine, err, want, i+2)
			}
		}
	}
}

func TestLimitsOnBothEngines(t *testing.T) {
	lines := []string{
		`for { }`,
		`for range pardo(2) { for { } }`,
		`r = endless(0)`,
		`r = len(make([]int, 1<<50))`,
		`for range pardo(1 << 50) { }`,
		`for range fork(-1 << 62, 1<<62) { }`,
		`keep := make([][]int, 1<<20); for i := range keep { keep[i] = make([]int, 1<<10); assert(len(keep[i/2]) > 0) }`,
	}
	p := choice(t, lines, `func endless(n int) int { return endless(n+1) + 1 }`)
	for i, flag := range []string{"--max-work", "--max-work", "--max-depth", "--max-memory", "--max-memory", "--max-memory", "--max-memory"} {
		limits := programs.Limits{Work: 1 << 40, Memory: 256 << 20, Depth: 100000}
		if flag == "--max-work" {
			limits.Work = 1 << 20
		}
		for engine, err := range onEach(t.Context(), enginetest.Bind(t, p, programs.Input{Limits: limits}, fmt.Sprint("which=", i), "zero=0", "a=")) {
			var limit *programs.LimitError
			if !errors.As(err, &limit) || limit.Flag != flag {
				t.Errorf("%s on %s: got %v, want %s", lines[i], engine, err, flag)
			}
		}
	}

	job := enginetest.Bind(t, p, programs.Input{Limits: programs.Limits{Work: 1 << 60}}, "which=0", "zero=0", "a=")
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	for engine, err := range onEach(ctx, job) {
		if err == nil || !strings.Contains(err.Error(), "--timeout") {
			t.Errorf("%s: got %v, want a timeout", engine, err)
		}
	}
}

func TestWorkLimitIsExact(t *testing.T) {
	p := enginetest.Load(t, "prim/hillis-steele")
	for limit, fits := range map[int]bool{115: false, 116: true} {
		for engine, err := range onEach(t.Context(), enginetest.Bind(t, p, programs.Input{Limits: programs.Limits{Work: limit}}, "a=iota:8")) {
			if (err == nil) != fits {
				t.Errorf("%s with a limit of %d: %v", engine, limit, err)
			}
		}
	}
}

// These loops are wide enough to be shared without scrambling.
func TestWideSharedWrites(t *testing.T) {
	p := enginetest.Load(t, `func Main(a []int) (cells []int) {
		cells = make([]int, 7)
		for i := range pardo(len(a)) { cells[i%7] = a[i] - 9 }
		return cells
	}`)
	for _, model := range []models.Model{models.CRCWPriority, models.CRCWMin, models.CRCWMax, models.ERCWSum} {
		enginetest.Both(t, enginetest.Bind(t, p, programs.Input{Model: model}, "a=random:200000"))
	}
}

func TestOverlapIsCheckedAtRunTime(t *testing.T) {
	t.Setenv("PRAMLAB_SCRAMBLE", "1")
	p := enginetest.Load(t, `func Main(a []int, from, to, stride int) (out []int) {
		move(a[from:], a[to:], stride)
		return a
	}
	func move(from, to []int, stride int) { for i := range pardo(40) { to[i*stride] = from[i*stride] + 1 } }`)
	for _, c := range [][3]int{{0, 0, 1}, {0, 1, 1}, {1, 0, 1}, {0, 39, 1}, {0, 40, 1}, {0, 1, 2}, {0, 2, 2}, {78, 0, 2}} {
		enginetest.Both(t, enginetest.Bind(t, p, programs.Input{}, "a=random:200", fmt.Sprint("from=", c[0]), fmt.Sprint("to=", c[1]), fmt.Sprint("stride=", c[2])))
	}
}

func TestCacheAndMissingToolchain(t *testing.T) {
	cache := t.TempDir()
	t.Setenv("PRAMLAB_CACHE", cache)
	job := enginetest.Bind(t, enginetest.Load(t, "prim/reduce"), programs.Input{}, "a=1,2,3")
	if err := native.Build(t.Context(), job, native.Options{NoCount: true}); err != nil {
		t.Fatal(err)
	}
	if binaries, err := filepath.Glob(filepath.Join(cache, "*.exe")); err != nil || len(binaries) != 1 {
		t.Errorf("the cache holds %v, %v; want one binary", binaries, err)
	}

	t.Setenv("PATH", "")
	outcome, err := native.Run(t.Context(), job, native.Options{NoCount: true})
	if err != nil || outcome.Counted || outcome.Cost != (models.Cost{}) || outcome.Results[0].Value.Int() != 6 {
		t.Errorf("from the cache: got %+v, %v", outcome, err)
	}
	if _, err := native.Run(t.Context(), job, native.Options{}); !errors.Is(err, native.ErrNoToolchain) {
		t.Errorf("got %v, want ErrNoToolchain", err)
	}
	enginetest.Clean(t, job)
}

func TestCacheFollowsAnImportAndSurvivesALostBinary(t *testing.T) {
	cache, folder := t.TempDir(), t.TempDir()
	t.Setenv("PRAMLAB_CACHE", cache)
	answer := func(imported int) int {
		source := fmt.Sprintf("package util; const X = %d", imported)
		if err := os.WriteFile(filepath.Join(folder, "util.pram"), []byte(source), 0o666); err != nil {
			t.Fatal(err)
		}
		p, err := programs.Compile(filepath.Join(folder, "t.pram"), []byte(`package t; import "./util"; func Main() (x int) { return util.X }`))
		if err != nil {
			t.Fatal(err)
		}
		outcome, err := native.Run(t.Context(), enginetest.Bind(t, p, programs.Input{}), native.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return outcome.Results[0].Value.Int()
	}
	if first, second := answer(1), answer(2); first != 1 || second != 2 {
		t.Errorf("got %d and %d, want 1 and 2", first, second)
	}
	binaries, _ := filepath.Glob(filepath.Join(cache, "*.exe"))
	for _, binary := range binaries {
		if err := os.Remove(binary); err != nil {
			t.Fatal(err)
		}
	}
	if got := answer(1); got != 1 {
		t.Errorf("got %d after the binaries were deleted, want 1", got)
	}
}
