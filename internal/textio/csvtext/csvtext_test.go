package csvtext

import "testing"

func TestOnlyDecimalNumbersMayStartLikeAFormula(t *testing.T) {
	for _, text := range []string{"", "a", "inf", "NaN", "a-b", "-1", "+1", "-1.5", "-.5", "-2e-07", "+1E+21"} {
		if got := Cell(text); got != text {
			t.Errorf("Cell(%q) = %q", text, got)
		}
	}
	for _, text := range []string{
		"-inf", "+Inf", "-Infinity", "-INF", "-nan", "-0x1p4", "+0X1_0P-2", "-1_000", "-1e999", "-e1", "-1-1", "-", "=1", "@a", "\t1", "\r1",
	} {
		if got := Cell(text); got != "'"+text {
			t.Errorf("Cell(%q) = %q", text, got)
		}
	}
}
