package decimal

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestDecimalsAgreeWithRationals(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		text := fmt.Sprintf("%d.%0*de%d", r.IntN(2000)-1000, r.IntN(5), r.IntN(1000), r.IntN(13)-6)
		exact, _ := new(big.Rat).SetString(text)
		places := r.IntN(14)
		want, _ := new(big.Rat).SetString(exact.FloatString(places))
		d, err := Parse([]byte(text), &places)
		if got, _ := new(big.Rat).SetString(Format(d.Units, d.Places)); err != nil || got.Cmp(want) != 0 {
			t.Fatalf("%s to %d places: got %+v, %v", text, places, d, err)
		}
	}
}
