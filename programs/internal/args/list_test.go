package args

import (
	"slices"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

func TestEmptyCellsAroundATitleAreSkipped(t *testing.T) {
	for text, gapLine := range map[string]int{
		`Scores / "" / 3 / 1`:               0,
		`"" / Scores / "" / "" / x / 3 / 1`: 0,
		`"" / 3 / 1`:                        1,
		`Scores / "" / 3 / "" / 1`:          4,
		`Scores / 3 / 1 / ""`:               4,
	} {
		words, line, err := readList(ir.IntType, []byte(strings.ReplaceAll(text, " / ", "\n")), true)
		if gapLine == 0 && (err != nil || !slices.Equal(words, []int{3, 1})) || gapLine > 0 && (err != errGap || line != gapLine) {
			t.Errorf("%s: got %v, or at line %d: %v", text, words, line, err)
		}
	}
}

func FuzzList(f *testing.F) {
	for _, seed := range []string{"1, 2,\n3 4 # c", "Title\nx;y\n1,5;\"2\"", "1.5e+03\n\u22122", "true;false", "Title\n\"\"\n1"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		for _, elem := range []*ir.Type{ir.IntType, ir.FloatType, ir.BoolType} {
			if words, _, err := readList(elem, text, true); err == nil && (len(words) == 0 || len(words) > len(text)) {
				t.Errorf("got %d values of type %s", len(words), elem.Shape())
			}
		}
	})
}
