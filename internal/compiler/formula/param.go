package formula

import (
	"fmt"
	"maps"
	"math"
	"strings"
)

// Within returns the values as a group of parameters sees them: those whose
// names start with scope also go by the rest of their names.
func (v Values) Within(scope string) Values {
	seen := maps.Clone(v)
	for name, x := range v {
		if local, inScope := strings.CutPrefix(name, scope); inScope {
			seen[local] = x
		}
	}
	return seen
}

// EvalInt is Eval for an int parameter, whose value is rounded up.
func (f *Formula) EvalInt(values Values) (int, error) {
	x, err := f.Eval(values)
	if math.Abs(x) >= 1<<63 {
		return 0, fmt.Errorf("%s is %g, too large for an int", f.Text, x)
	}
	// The slack keeps 8^(2/3), which may come out just above 4, at 4.
	return int(math.Ceil(x - min(math.Abs(x)*1e-14, 1e-6))), err
}
