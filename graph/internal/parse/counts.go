package parse

import (
	"fmt"
	"math"

	"github.com/pramlab/pramlab/graph/internal/decimal"
	"github.com/pramlab/pramlab/internal/textio/cells"
)

// Counts reads the sizes in a header. One too large for an int becomes the
// largest, which the budget then refuses.
func Counts(fields [][]byte) ([]int, error) {
	counts := make([]int, len(fields))
	for i, field := range fields {
		var ok bool
		if counts[i], ok = decimal.Natural(field); !ok {
			if !decimal.IsDigits(field) {
				return nil, fmt.Errorf("%s is not a count", cells.Quote(field))
			}
			counts[i] = math.MaxInt
		}
	}
	return counts, nil
}

// CheckCount compares the number of things in a whole file with what its header declares.
func CheckCount(things string, found, declared int) error {
	switch {
	case found < declared:
		return fmt.Errorf("the file is truncated: it has %d of the %d %s that its header declares; get it again, or correct the header", found, declared, things)
	case found > declared:
		return fmt.Errorf("the file has more than the %d %s that its header declares; correct the header", declared, things)
	}
	return nil
}
