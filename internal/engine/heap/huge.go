package heap

import (
	"sync"
	"time"
)

var hugePages sync.Once

// UseHugePages prepares a process with the given limit to allocate much. That
// takes some 20 ms, so it is for a process that has large input.
func UseHugePages(limit int) { hugePages.Do(func() { adviseHugePages(limit) }) }

// UseHugePagesLater is UseHugePages for a process that turns out to last.
func UseHugePagesLater(limit int) {
	time.AfterFunc(300*time.Millisecond, func() { UseHugePages(limit) })
}
