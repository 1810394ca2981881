package heap

import (
	"io/fs"
	"math"
	"os"
	"strconv"
	"strings"
	"sync"
)

// DefaultLimit returns half of what the process may have: the least that the machine,
// its cgroups and its ulimits allow. Where the system does not tell, that is 8 GiB.
func DefaultLimit() int { return max(min(physical(), addressSpace())/2, 1) }

// MostLimit returns the highest limit that can be kept, which only a ulimit lowers.
func MostLimit() int {
	if addressSpace() == math.MaxInt {
		return math.MaxInt
	}
	return max(addressSpace()/4*3, 1)
}

var physical = sync.OnceValue(func() int { return physicalIn(os.DirFS("/")) })

func physicalIn(root fs.FS) int {
	total := 16 << 30
	if kilobytes, found := numberAfter(root, "proc/meminfo", "MemTotal:"); found {
		total = kilobytes << 10
	}
	return min(total, cgroupLimit(root))
}

func linesOf(root fs.FS, name string) []string {
	text, _ := fs.ReadFile(root, name)
	return strings.Split(string(text), "\n")
}

// numberAfter reads the number that follows a label at the start of a line.
func numberAfter(root fs.FS, name, label string) (number int, found bool) {
	for _, line := range linesOf(root, name) {
		if rest, labelled := strings.CutPrefix(line, label); labelled && len(strings.Fields(rest)) > 0 {
			number, err := strconv.Atoi(strings.Fields(rest)[0])
			return number, err == nil
		}
	}
	return 0, false
}
