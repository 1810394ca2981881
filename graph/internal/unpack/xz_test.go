package unpack

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/ulikunitz/xz/lzma"

	"github.com/pramlab/pramlab/graph/internal/budget"
)

func TestAnXZBlockThatLooksTooFarBackMeetsTheLimit(t *testing.T) {
	x := &xzReader{limits: budget.New(t.Context(), 1<<20), narrowed: true}
	const period = lzma.MinDictCap + 100
	text := make([]byte, period)
	rand.NewChaCha8([32]byte{}).Read(text)
	var block bytes.Buffer
	w, _ := lzma.Writer2Config{DictCap: 1 << 16}.NewWriter2(&block)
	w.Write(bytes.Repeat(text, 2))
	w.Close()
	x.block, _ = lzma.Reader2Config{DictCap: lzma.MinDictCap}.NewReader2(&block)
	if _, err := x.readBlock(make([]byte, 2*period)); !isLimit(err) {
		t.Errorf("got %v", err)
	}
}
