package heap

import (
	"io/fs"
	"math"
	"path"
	"slices"
	"strings"
)

// cgroupLimit returns the least memory limit of the process's cgroups and of those above them.
func cgroupLimit(root fs.FS) int {
	least := math.MaxInt
	for _, group := range cgroups(root) {
		for below := group.below; ; below = path.Dir(below) {
			folder := strings.TrimPrefix(path.Join(group.mount, below), "/")
			// Past memory.high a process crawls. In version 1, memory.stat knows of hidden ancestors.
			for _, file := range [][2]string{{"memory.max"}, {"memory.high"}, {"memory.limit_in_bytes"}, {"memory.stat", "hierarchical_memory_limit"}} {
				if bytes, found := numberAfter(root, path.Join(folder, file[0]), file[1]); found && bytes > 0 {
					least = min(least, bytes)
				}
			}
			if below == "/" {
				break
			}
		}
	}
	return least
}

// A cgroup is a folder, given by a mount point and an absolute path within it.
type cgroup struct{ mount, below string }

func cgroups(root fs.FS) []cgroup {
	// A container's own group is at the usual places, whatever /proc calls it.
	groups := []cgroup{{"/sys/fs/cgroup", "/"}, {"/sys/fs/cgroup/memory", "/"}}
	hasMemory := func(list string) bool { return slices.Contains(strings.Split(list, ","), "memory") }
	own := map[string]string{} // by the type of file system
	for _, line := range linesOf(root, "proc/self/cgroup") {
		if fields := strings.SplitN(line, ":", 3); len(fields) == 3 && fields[1] == "" {
			own["cgroup2"] = fields[2]
		} else if len(fields) == 3 && hasMemory(fields[1]) {
			own["cgroup"] = fields[2]
		}
	}
	unescape := strings.NewReplacer(`\040`, " ", `\134`, `\`).Replace
	for _, line := range linesOf(root, "proc/self/mountinfo") {
		before, after, _ := strings.Cut(line, " - ")
		mount, system := strings.Fields(before), strings.Fields(after)
		if len(mount) < 5 || len(system) < 3 || own[system[0]] == "" || system[0] == "cgroup" && !hasMemory(system[2]) {
			continue
		}
		// A mount may show only a part of the hierarchy.
		below, within := strings.CutPrefix(own[system[0]]+"/", strings.TrimSuffix(unescape(mount[3]), "/")+"/")
		if within && !strings.HasPrefix(below, "../") {
			groups = append(groups, cgroup{unescape(mount[4]), path.Clean("/" + below)})
		}
	}
	return groups
}
