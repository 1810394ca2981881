package args

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

// readBytes reads what follows text:, which is the text itself or @file. Nothing is
// decoded or trimmed.
func (r Reader) readBytes(t *ir.Type, value string) (machine.Data, error) {
	if t.Shape() != "[]int" {
		return machine.Data{}, fmt.Errorf("text: is for type []int, not %s", t.Shape())
	}
	content, room := []byte(value), r.Limits.Memory/8
	if path, fromFile := strings.CutPrefix(value, "@"); fromFile {
		f, err := os.Open(path)
		if err != nil {
			return machine.Data{}, err
		}
		defer f.Close()
		if content, err = io.ReadAll(io.LimitReader(f, int64(room)+1)); err != nil {
			return machine.Data{}, err
		}
	}
	if len(content) > room {
		return machine.Data{}, machine.MemoryExceeded(r.Limits)
	}
	words := make([]int, len(content))
	for i, b := range content {
		words[i] = int(b)
	}
	return machine.Data{Slices: []machine.Data{machine.Scalars(words)}}, nil
}
