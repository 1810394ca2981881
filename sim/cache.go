package sim

import (
	"runtime"
	"sync"
	"weak"

	"github.com/pramlab/pramlab/internal/compiler/ir"
)

// A variant is one way to compile a program.
type variant struct {
	observed    bool
	witnessed   bool // the run is to explain conflicts
	sharedReads bool // the run need not know of shared reads, unless a helper forbids them
}

type cacheKey struct {
	code weak.Pointer[ir.Program]
	variant
}

// cache maps a cacheKey to a *program. An entry goes when its ir.Program
// does, so a program must not point to that.
var cache sync.Map

// compiled returns what compile would, and keeps it for later runs.
func compiled(code *ir.Program, v variant) *program {
	key := cacheKey{weak.Make(code), v}
	entry, known := cache.Load(key)
	if !known {
		if entry, known = cache.LoadOrStore(key, compile(code, v)); !known {
			runtime.AddCleanup(code, func(key cacheKey) { cache.Delete(key) }, key)
		}
	}
	return entry.(*program)
}
