package formula

import (
	"math"
	"strings"
	"testing"
)

func TestEval(t *testing.T) {
	for text, want := range map[string]float64{
		"n*log(n)": 384, "m+n*2": 138, "n^(2/3)": 16, "2*log(n)^2": 72, "2^3^2": 512, "-2^2": -4, "2^-1": 0.5,
		"n-m-4": 50, "n / 4 / 2": 8, "max(1,min(m,sqrt(n)))": 8, "log(1)": 1, "ln(1)": 0, "1e3": 1000,
		"logstar(0)": 1, "logstar(2)": 1, "logstar(3)": 2, "logstar(16)": 3, "n*logstar(n)": 256, "logstar(2^16)": 4, "logstar(2^16+1)": 5,
	} {
		f, err := Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := f.Eval(Values{"n": 64, "m": 10}); err != nil || math.Abs(got-want) > 1e-9 {
			t.Errorf("%s = %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"": "missing", "n log n": `unexpected "log"`, "O(n)": "unknown function O", "(n": `missing ")"`, "min(n)": `missing ","`,
		"1.2.3": "unexpected", "n+*2": `unexpected "*"`, "n/0": "+Inf", "k": "needs k", strings.Repeat("(", 2000): "at most",
	} {
		f, err := Parse(text)
		if err == nil {
			_, err = f.Eval(Values{"n": 64})
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %s", text, err, want)
		}
	}
}
