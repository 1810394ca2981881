package heap

import (
	"runtime"
	"syscall"
	"testing"
)

var garbage [][]byte

func TestHugePagesTakeNoMemoryInAUsedHeap(t *testing.T) {
	for range 64 {
		garbage = append(garbage, make([]byte, 1<<20))
	}
	garbage = nil
	runtime.GC()
	UseHugePages(16 << 30)
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil || usage.Maxrss > 1<<20 {
		t.Errorf("the peak is %d KiB, with error %v", usage.Maxrss, err)
	}
}

func TestHugePagesCountAgainstNoRun(t *testing.T) {
	base, done := live(), make(chan struct{})
	go func() {
		defer close(done)
		adviseHugePages(512 << 20)
	}()
	for b := (Budget{Limit: 16 << 20, Base: base}); ; runtime.Gosched() {
		if !b.Allows(1<<20, 1) {
			t.Error("a run that holds nothing was refused")
			<-done
		}
		select {
		case <-done:
			return
		default:
		}
	}
}
