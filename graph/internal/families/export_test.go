package families

var GridSide = gridSide

// Shuffle returns the numbers of the vertices in a family that draws nothing before them.
func Shuffle(seed uint64, n int) []int { return newRNG(seed).permutation(n) }

func HasDecoys(name string) bool {
	f, _ := Find(name)
	return f.decoys != nil
}
