package heap

import (
	"io/fs"
	"math"
	"os"
	"sync"
)

// Go cannot recover from a mapping that is refused, so a run must stop short of one.
// It maps an arena at a time, and the rest of the margin is for threads and credit.
const (
	arena         = 64 << 20
	mappingMargin = 2 * arena
)

// unmapped returns how many more bytes ulimit -v and ulimit -d let the heap map.
func unmapped(root fs.FS) int {
	least := math.MaxInt
	for label, usage := range map[string]string{"Max address space": "VmSize:", "Max data size": "VmData:"} {
		if limit, found := numberAfter(root, "proc/self/limits", label); found {
			kilobytes, _ := numberAfter(root, "proc/self/status", usage)
			least = min(least, limit-kilobytes<<10-mappingMargin)
		}
	}
	return least
}

// addressSpace is how far the heap could grow when it was first asked. It is in whole
// arenas, so that it seldom differs between two starts.
var addressSpace = sync.OnceValue(func() int {
	bytes := unmapped(os.DirFS("/"))
	if bytes == math.MaxInt {
		return bytes
	}
	return max(bytes/arena*arena, arena/4) // the first arena is mapped already
})

// mappable reports whether the ulimits leave room for a block.
func mappable(bytes int) bool {
	if addressSpace() == math.MaxInt || bytes <= unmapped(os.DirFS("/")) {
		return true
	}
	// Go keeps what it has mapped, but what is free there may be in pieces. A small
	// heap stays within its first arena.
	idle := metric("/memory/classes/heap/free:bytes") + metric("/memory/classes/heap/released:bytes")
	return bytes <= idle/2-arena/2 || bytes <= arena/4-InUse()-Stacks()
}
