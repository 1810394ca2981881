package heap

import (
	"math"
	"testing"
	"testing/fstest"
)

func fakeRoot(files map[string]string) fstest.MapFS {
	root := fstest.MapFS{"proc/meminfo": {Data: []byte("MemFree: 1 kB\nMemTotal:     1000 kB\n")}}
	for name, text := range files {
		root[name] = &fstest.MapFile{Data: []byte(text + "\n")}
	}
	return root
}

func TestCgroupsBoundTheMemory(t *testing.T) {
	const (
		groups, mounts = "proc/self/cgroup", "proc/self/mountinfo"
		v2             = "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw"
		v1             = "32 31 0:29 / /cg/cpu rw - cgroup cgroup rw,cpu\n35 31 0:32 / /cg/mem rw - cgroup cgroup rw,blkio,memory"
	)
	for name, c := range map[string]struct {
		want  int
		files map[string]string
	}{
		"none":                      {1024000, nil},
		"container":                 {7, map[string]string{groups: "0::/", "sys/fs/cgroup/memory.max": "7"}},
		"v2, own":                   {7, map[string]string{groups: "0::/a/b:c", mounts: v2, "sys/fs/cgroup/a/b:c/memory.max": "7", "sys/fs/cgroup/a/memory.max": "9"}},
		"v2, above":                 {7, map[string]string{groups: "0::/a/b", mounts: v2, "sys/fs/cgroup/a/b/memory.max": "max", "sys/fs/cgroup/a/memory.max": "7"}},
		"v2, high":                  {7, map[string]string{groups: "0::/a", mounts: v2, "sys/fs/cgroup/a/memory.high": "7"}},
		"v2, other":                 {1024000, map[string]string{groups: "0::/a", mounts: v2, "sys/fs/cgroup/b/memory.max": "7", "sys/fs/cgroup/a/b/memory.max": "7"}},
		"v2, outside the namespace": {1024000, map[string]string{groups: "0::/../b", mounts: v2, "sys/fs/cgroup/b/memory.max": "7"}},
		"v1, above": {7, map[string]string{
			groups: "4:blkio,memory:/job/step\n1:cpu:/x\n0::/", mounts: v1, "cg/cpu/job/memory.limit_in_bytes": "1",
			"cg/mem/job/step/memory.limit_in_bytes": "9223372036854771712", "cg/mem/job/memory.limit_in_bytes": "7",
		}},
		"v1, hidden above": {7, map[string]string{groups: "4:memory:/a", mounts: v1, "cg/mem/a/memory.stat": "cache 1\nhierarchical_memory_limit 7"}},
		"v1, mounted in part": {7, map[string]string{
			groups: "4:memory:/pod/a", mounts: `35 31 0:32 /pod /my\040cg rw - cgroup cgroup rw,memory`, "my cg/a/memory.limit_in_bytes": "7",
		}},
	} {
		if got := physicalIn(fakeRoot(c.files)); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func TestUlimitsBoundTheMappings(t *testing.T) {
	for limits, want := range map[string]int{
		"Max data size  unlimited  unlimited  bytes\nMax address space  unlimited  unlimited  bytes":   math.MaxInt,
		"Max data size  unlimited  unlimited  bytes\nMax address space  2147483648  unlimited  bytes":  1<<30 - mappingMargin,
		"Max data size  536871936  unlimited  bytes\nMax address space  2147483648  2147483648  bytes": 1<<29 - mappingMargin,
	} {
		if got := unmapped(fakeRoot(map[string]string{"proc/self/limits": limits, "proc/self/status": "VmSize:\t1048576 kB\nVmData:\t1 kB"})); got != want {
			t.Errorf("%s: got %d, want %d", limits, got, want)
		}
	}
}
