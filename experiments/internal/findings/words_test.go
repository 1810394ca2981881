package findings

import "testing"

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
