package build

import (
	"fmt"
	"maps"
	"math/bits"
	"slices"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/decimal"
)

// A Key stands for a vertex until all are known and can be numbered. Below
// directIDs it is the vertex's own id; from there on, keys count the vertices
// that need a hash table. Where a header declares the vertices, it is the number.
type Key uint32

// directIDs keeps the bitmap of ids within 16 MiB.
const directIDs = 1 << 27

// A VertexTable gathers the distinct vertices of a file.
type VertexTable struct {
	limits   *budget.Budget
	Count    int
	Declared bool // the vertices are count numbers from first on
	first    int

	seen   []uint64 // a bit for each id below directIDs
	large  map[int]Key
	texts  map[string]Key
	digits map[int]int // see Names.digits
}

// HasDirect reports whether id is known, and is its own key.
func (t *VertexTable) HasDirect(id int) bool {
	word := uint(id) / 64
	return word < uint(len(t.seen)) && t.seen[word]&(1<<(uint(id)%64)) != 0
}

// HasText reports whether a name that is no id is known.
func (t *VertexTable) HasText(name []byte) bool {
	_, known := t.texts[string(name)]
	return known
}

// ByID returns the key of a vertex that is named by a number.
func (t *VertexTable) ByID(id int) (Key, error) {
	if t.HasDirect(id) {
		return Key(id), nil
	}
	if id >= directIDs {
		if k, known := t.large[id]; known {
			return k, nil
		}
		if t.large == nil {
			t.large = map[int]Key{}
		}
		k, err := t.newHashed(0)
		t.large[id] = k
		return k, err
	}
	if words := id/64 + 1; words > len(t.seen) {
		t.seen = append(t.seen, make([]uint64, min(max(words, 2*len(t.seen)), directIDs/64)-len(t.seen))...)
	}
	t.seen[id/64] |= 1 << (id % 64)
	t.Count++
	t.limits.Earn()
	return Key(id), nil
}

// ByPaddedID is ByID for a number that is written with the given count of digits.
func (t *VertexTable) ByPaddedID(id, digits int) (Key, error) {
	if t.digits == nil {
		t.digits = map[int]int{}
	}
	if _, known := t.digits[id]; !known {
		t.digits[id] = digits
		if err := t.limits.Take(budget.BytesPerName); err != nil {
			return 0, err
		}
	}
	return t.ByID(id)
}

// ByName returns the key of a vertex with any name. "007" and "7" differ.
func (t *VertexTable) ByName(name []byte) (Key, error) {
	if id, ok := decimal.Natural(name); ok && !decimal.IsPadded(name) {
		return t.ByID(id)
	}
	if k, known := t.texts[string(name)]; known {
		return k, nil
	}
	if t.texts == nil {
		t.texts = map[string]Key{}
	}
	k, err := t.newHashed(len(name))
	t.texts[string(name)] = k
	return k, err
}

func (t *VertexTable) newHashed(nameLength int) (Key, error) {
	if t.Count++; t.Count > budget.MaxVertices {
		return 0, fmt.Errorf("a graph has at most %d vertices", budget.MaxVertices)
	}
	t.limits.Earn()
	return Key(directIDs + len(t.large) + len(t.texts)), t.limits.Take(budget.BytesPerName + nameLength)
}

// renumber replaces the keys in blocks by the numbers of their vertices: ids in
// increasing order, then texts in the order of their bytes. The numbers thus do
// not depend on the order of a file's lines.
func (t *VertexTable) renumber(blocks []Block) Names {
	if t.Declared {
		return Numbers(t.first, t.Count)
	}
	ns := Names{numbered: t.Count - len(t.texts), digits: t.digits, Texts: slices.Sorted(maps.Keys(t.texts))}
	ids := make([]int, 0, ns.numbered)
	before := make([]Key, len(t.seen)) // how many ids precede each word of the bitmap
	for i, word := range t.seen {
		before[i] = Key(len(ids))
		for ; word != 0; word &= word - 1 {
			ids = append(ids, i*64+bits.TrailingZeros64(word))
		}
	}
	hashed := make([]Key, len(t.large)+len(t.texts))
	for _, id := range slices.Sorted(maps.Keys(t.large)) {
		hashed[t.large[id]-directIDs] = Key(len(ids))
		ids = append(ids, id)
	}
	for i, name := range ns.Texts {
		hashed[t.texts[name]-directIDs] = Key(len(ids) + i)
	}

	if len(ids) > 0 && ids[len(ids)-1]-ids[0] == len(ids)-1 {
		ns.first = ids[0]
	} else if len(ids) > 0 {
		ns.ids = ids
	}
	if ns.ids == nil && ns.first == 0 && len(hashed) == 0 {
		return ns
	}
	number := func(k Key) Key {
		if k >= directIDs {
			return hashed[k-directIDs]
		}
		return before[k/64] + Key(bits.OnesCount64(t.seen[k/64]&(1<<(k%64)-1)))
	}
	for _, block := range blocks {
		for i, l := range block.Links {
			block.Links[i] = Link{number(l.From), number(l.To)}
		}
	}
	return ns
}
