package growth

import (
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/compiler/formula"
)

// doubling samples a formula from 2^from to 2^to. It may use m = 8n, depth = ⌊√n⌋ and k = 1000.
func doubling(t *testing.T, law string, from, to int) (samples []Sample) {
	f, err := formula.Parse(law)
	if err != nil {
		t.Fatal(err)
	}
	for n := math.Exp2(float64(from)); n <= math.Exp2(float64(to)); n *= 2 {
		values := formula.Values{"n": n, "m": 8 * n, "depth": math.Floor(math.Sqrt(n)), "k": 1000}
		y, _ := f.Eval(values)
		samples = append(samples, Sample{n, math.Round(y), values})
	}
	return samples
}

func TestLawsAreWrittenPlainly(t *testing.T) {
	for law, want := range map[string]string{
		"5*n*log(n)-4*n": "5·n·log n − 4n", "7": "7", "n^2/2+n/2": "0.5n² + 0.5n", "3*log(n)^2+1234567": "3·log² n + 1234567",
		"1000*n^(2/3)+500": "1000·n^(2/3) + 500", "1000*sqrt(n)+500": "1000·√n + 500", "7^log(n)-6*n^2": "n^2.807 − 6n²", "2^20/n+3": "3 + 1048576/n",
	} {
		samples := doubling(t, law, 6, 14)
		got := Fit("n", samples)
		if got.String() != want || got.Error > 1e-3 {
			t.Errorf("%s gives %v with the error %g, want %s", law, got, got.Error, want)
		}
		again := doubling(t, got.Formula(), 14, 14)[0]
		if y := samples[8].Y; math.Abs(again.Y/y-1) > 0.01 || math.Abs(got.At(again.X)/y-1) > 1e-4 {
			t.Errorf("%s gives %v and %v for %v", got.Formula(), again.Y, got.At(again.X), y)
		}
	}
}

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		law, bound string
		to         int
		want       Verdict
	}{
		{"1e6*n+n*log(n)", "n", 10, Exceeds}, {"1e9+log(n)", "1", 9, Exceeds}, {"1e6+3*depth", "log(n)", 11, Exceeds},
		{"n*log(n)-5*n", "n*log(n)", 9, Within}, {"7", "1", 9, Within}, {"7", "1/log(n)", 10, Exceeds},
		{"n*log(n)^4", "n*polylog(n)", 12, Within}, {"9*n^1.5+900*n", "n*polylog(n)", 12, Exceeds}, {"90*n^0.6", "sqrt(n)*polylog(n)", 14, Exceeds},
		{"log(n)^3", "polylog(n)", 12, Within}, {"depth", "polylog(n)", 16, Exceeds},
		{"m*log(n)", "n+m", 10, Exceeds}, {"m+n", "m", 10, Within}, {"9*depth*log(n)+500", "depth", 14, Exceeds}, {"9*depth+500", "depth+1", 14, Within},
		{"log(n)", "max(sqrt(n),k)", 12, Within}, {"n", "min(n,k^2)", 12, Within}, {"n^2", "2^log(n)", 12, Exceeds}, {"n", "m-n", 12, Within},
		{"7^log(n)", "n^2.81", 11, Within}, {"7^log(n)", "n^2.5", 11, Exceeds}, {"900*n^0.37", "n^0.37", 14, Within},
		{"3*n", "n", 7, TooFew}, {"3*n", "n", 8, Undecided},
	} {
		j, err := Judge("n", doubling(t, c.law, 6, c.to), c.bound)
		if err != nil || j.Verdict != c.want || (j.Advice != "") != (c.want == TooFew || c.want == Undecided) {
			t.Errorf("%s against %s: got %+v, %v; want %s", c.law, c.bound, j, err, c.want)
		}
	}
}

func TestFollowingTheAdviceDecides(t *testing.T) {
	run := func(trial uint64, top float64, seeds int) Judgement {
		var samples []Sample
		random := rand.New(rand.NewPCG(trial, 1))
		for n := 256.0; n <= top; n *= 2 {
			for range seeds {
				samples = append(samples, Sample{X: n, Y: math.Round(9 * n * math.Log2(n) * (1 + 0.2*random.NormFloat64()))})
			}
		}
		j, _ := Judge("n", samples, "n")
		return j
	}
	advised, decided := 0, 0
	for trial := range uint64(10) {
		j := run(trial, 8192, 3)
		if j.Verdict == Within {
			t.Errorf("got %+v", j)
		}
		if j.Verdict != Undecided || j.Size == 0 && j.Seeds == 0 {
			continue
		}
		if advised++; run(trial, max(j.Size, 8192), max(j.Seeds, 3)).Verdict == Exceeds {
			decided++
		}
	}
	if advised < 5 || 3*decided < 2*advised {
		t.Errorf("of %d that had advice, %d were then decided", advised, decided)
	}
}

func TestOddSamplesGiveNoFalseVerdict(t *testing.T) {
	for name, samples := range map[string][]Sample{
		"none": nil, "zeros": {{X: 4}, {X: 8}, {X: 16}, {X: 32}}, "negative": {{X: 4, Y: -1}, {X: 8, Y: -2}, {X: 16, Y: -4}, {X: 32, Y: -8}},
		"close": {{X: 1000, Y: 1}, {X: 1001, Y: 2}, {X: 1002, Y: 3}, {X: 1003, Y: 4}, {X: 1004, Y: 5}},
		"huge":  {{X: 1e-300, Y: 1e300}, {X: 1, Y: 1}, {X: 1e300, Y: 1e300}, {X: math.Inf(1)}, {X: 3, Y: math.NaN()}},
	} {
		if j, err := Judge("n", samples, "n"); err != nil || j.Verdict == Exceeds || j.Verdict == Within && name != "zeros" {
			t.Errorf("%s: got %+v, %v", name, j, err)
		}
	}
	for bound, want := range map[string]string{"n+": "missing", "rho": "needs rho", "n-n": "is 0"} {
		if _, err := Judge("n", doubling(t, "n", 4, 8), bound); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", bound, err)
		}
	}
}

func TestItBuildsForWebAssembly(t *testing.T) {
	build := exec.Command("go", "build", ".")
	build.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if out, err := build.CombinedOutput(); err != nil {
		t.Errorf("%v: %s", err, out)
	}
}
