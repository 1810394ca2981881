package formula

import (
	"math"
	"testing"
)

func TestOrder(t *testing.T) {
	growing, values := map[string]Order{"n": {Power: 1}, "m": {Power: 1.5}}, Values{"n": 64, "m": 512, "k": 100, "zero": 0}
	for text, want := range map[string]*Order{
		"k": {}, "n+m*log(n)": {Power: 1.5, Log: 1}, "sqrt(n)/k": {Power: 0.5}, "log(log(n))^2": {LogLog: 2}, "n*logstar(m)": {Power: 1, LogStar: 1},
		"max(k,n)": {Power: 1}, "min(k,n)": {Power: 1}, "min(k,m)": {}, "n+zero*m": {Power: 1}, "m-n": {Power: 1.5}, "n^(k/50)/log(n)": {Power: 2, Log: -1},
		"n*polylog(k)+n*log(n)": {Power: 1, Log: math.Inf(1)}, "m+n*polylog(n)": {Power: 1.5}, "2^n": nil, "n-m": nil, "n/polylog(n)": nil,
	} {
		f, _ := Parse(text)
		if got, known := f.Order(growing, values); known != (want != nil) || known && got != *want {
			t.Errorf("%s has the order %v, %v; want %v", text, got, known, want)
		}
	}
}

func TestTypeset(t *testing.T) {
	for text, want := range map[string]string{
		"n*log(n)^2": "n·log² n", "(m+n*rho^4)/eps^2": "(m + n·ρ⁴)/ε²", "sqrt(n)/rho*polylog(n)": "(√n/ρ)·polylog n", "log(log(n))": "log log n",
		"n^(2/3)": "n^(2/3)", "a-(b-c)": "a − (b − c)", "a/(b*c)": "a/(b·c)", "max(sqrt(n+m),1)": "max(√(n + m), 1)", "(a^2)^3": "(a²)³", "jls.k": "jls.k",
	} {
		if got := Typeset(text); got != want {
			t.Errorf("%s reads %s, want %s", text, got, want)
		}
	}
}
