package heap

import "sync/atomic"

// A Ledger approves the allocations of a run that shares its process. It adds up what
// the run takes, and at the limit asks how much of that the run still holds. So its
// verdict depends neither on the collector nor on the rest of the heap.
// It is for one goroutine at a time, and must be closed.
type Ledger struct {
	Limit int
	// Census returns the bytes that the run holds. If it is nil, the run frees nothing.
	Census func() int
	// Crowded says that the last refusal was for lack of room in the process, with the
	// run within its limit.
	Crowded bool

	charged  int // at least what the run holds, plus its credit
	counted  int // by the last census
	credit   int // bytes that may go by before the next look
	foreign  int // about how much of the heap is not the run's
	promised int // its part of promised
}

// promised is the bytes that ledgers have approved and that the heap may not show yet.
var promised atomic.Int64

// Allows reports whether count items of size bytes each fit, and if so charges for them.
func (l *Ledger) Allows(count, size int) bool {
	// The first test keeps the product from overflowing.
	if count <= l.credit && count*size <= l.credit {
		l.credit -= count * size
		return true
	}
	return l.settle(count, size)
}

// Spares is Allows for what the run can do without: it keeps half of the limit free.
func (l *Ledger) Spares(count, size int) bool {
	fits := func() bool { return count <= (l.Limit/2-l.charged+l.credit)/max(size, 1) }
	if !fits() && l.charged-l.credit-l.counted > creditFor(l.Limit) {
		l.recount()
	}
	return fits() && l.Allows(count, size)
}

// Close ends the run's claim on the process's memory.
func (l *Ledger) Close() { l.promise(0) }

func (l *Ledger) promise(bytes int) (toOthers int) {
	all := int(promised.Add(int64(bytes - l.promised)))
	l.promised = bytes
	return all - bytes
}

func (l *Ledger) recount() {
	if l.Census != nil {
		l.counted = l.Census()
		l.charged = l.counted + l.credit
	}
}

func (l *Ledger) settle(count, size int) bool {
	l.charged, l.credit, l.Crowded = l.charged-l.credit, 0, false
	if count > l.Limit/max(size, 1) {
		return false
	}
	bytes := count * size
	if l.charged > l.Limit-bytes {
		if l.recount(); l.charged > l.Limit-bytes {
			return false
		}
	}
	if l.Crowded = !l.makeRoom(bytes); l.Crowded {
		l.promise(0)
		return false
	}
	l.credit = creditFor(l.Limit)
	l.charged += bytes + l.credit
	return true
}

// makeRoom reports whether the process can take the bytes. It collects where garbage
// would take the run's part of the heap past its limit.
func (l *Ledger) makeRoom(bytes int) bool {
	used, others := InUse(), l.promise(bytes)
	if l.foreign == 0 {
		l.foreign = used
	}
	// A limit above the default is the user's word that there is so much.
	fits := func() bool {
		return used+Stacks()+others-physical()/4 <= max(l.Limit, physical()/2)-bytes && mappable(bytes+others)
	}
	if used-2*l.foreign <= l.Limit-bytes && fits() {
		return true
	}
	used = live()
	l.foreign, others = max(used-l.charged, 1), l.promise(bytes)
	return fits()
}
