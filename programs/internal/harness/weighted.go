package harness

import (
	"cmp"
	"slices"

	"github.com/pramlab/pramlab/graph"
)

// A RoundedTag is a rounded.Tag. Tags are ordered by level, then by length.
type RoundedTag struct{ Source, Level, Length int }

func compareTags(a, b RoundedTag) int { return cmp.Or(a.Level-b.Level, a.Length-b.Length) }

// LeastTags is Dijkstra's algorithm, in which an arc takes cost(weight) levels. It
// lowers the given tags, of which those not yet reached have the level Unreachable.
func LeastTags(side graph.Adjacency, tags []RoundedTag, cost func(weight int) int) []RoundedTag {
	for settled := make([]bool, len(tags)); ; {
		u := -1
		for v, tag := range tags {
			if !settled[v] && tag.Level != Unreachable && (u < 0 || compareTags(tag, tags[u]) < 0) {
				u = v
			}
		}
		if u < 0 {
			return tags
		}
		settled[u] = true
		for e := side.Offset[u]; e < side.Offset[u+1]; e++ {
			v, weight := side.Vertex[e], side.Weight[e]
			if through := (RoundedTag{tags[u].Source, tags[u].Level + cost(weight), tags[u].Length + weight}); compareTags(through, tags[v]) < 0 {
				tags[v] = through
			}
		}
	}
}

// UnreachedTags returns the tags before a search.
func UnreachedTags(n int) []RoundedTag { return slices.Repeat([]RoundedTag{{Level: Unreachable}}, n) }

// LevelsFrom returns the distances from source when an arc takes cost(weight).
func LevelsFrom(side graph.Adjacency, source int, cost func(weight int) int) (levels []int) {
	tags := UnreachedTags(len(side.Offset) - 1)
	tags[source].Level = 0
	for _, tag := range LeastTags(side, tags, cost) {
		levels = append(levels, tag.Level)
	}
	return levels
}

// LengthsFrom returns the distances from source.
func LengthsFrom(side graph.Adjacency, source int) []int {
	return LevelsFrom(side, source, func(weight int) int { return weight })
}
