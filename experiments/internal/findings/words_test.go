package findings

import "testing"

func TestNumbersAreLegible(t *testing.T) {
	for x, want := range map[float64]string{
		173962028902: "1.74×10¹¹", 0.0550255: "0.055", 1048576: "1,048,576", 999.7: "1,000", 12.345: "12.3", 0: "0", -0.000016: "−1.60×10⁻⁵",
	} {
		if got := legible(x); got != want {
			t.Errorf("%v reads %s, want %s", x, got, want)
		}
	}
}

func TestBracesStayWhereTextWouldRunTogether(t *testing.T) {
	for text, want := range map[string]string{
		"in/ba{n}.txt": "in/ba{n}.txt", "{n}.txt": "{n}.txt", "a=@in/{n}": "a=@in/{n}", "path:n={n}0": "path:n={n}0", "k=2^{n+1}": "k=2^{n+1}",
		"path:n={n}": "path", "random:n={n},m={8*n}": "random:m=8*n", "a=iota:{n} b={n/2} c={n}": "a=iota:n b=n/2 c=n",
	} {
		if got := readable(text, nil); got != want {
			t.Errorf("%s reads %s, want %s", text, got, want)
		}
	}
}
