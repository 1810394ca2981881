package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
)

// adviseHugePages asks for huge pages behind the first gigabytes of the heap, as
// faulting in small ones can take longer than a run's own work. Go has no
// setting for that, but the advice outlives a block that is allocated, never
// touched and freed.
func adviseHugePages(limit int) {
	mode, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	overcommit, _ := os.ReadFile("/proc/sys/vm/overcommit_memory")
	if !strings.Contains(string(mode), "[madvise]") || strings.HasPrefix(string(overcommit), "2") || addressSpace() < 1<<40 {
		return // there is no need, or address space is scarce
	}
	// Go clears the whole of a block that overlaps memory it has used, so one
	// large block could end up resident.
	const blockSize = 32 << 20
	advising.Lock()
	defer advising.Unlock()
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	for room := min(limit/4, 2<<30); room >= blockSize; room -= blockSize {
		_ = syscall.Madvise(make([]byte, blockSize), syscall.MADV_HUGEPAGE)
	}
	runtime.GC()
}
