//go:build !(linux || darwin || freebsd || netbsd || openbsd || dragonfly)

package atomicfile

import (
	"os"
	"runtime"
	"time"
)

func hold(string) (release func()) { return func() {} }

// removeUnheld relies on Windows, which removes no file that is open. The hour is for
// one that has been closed to be renamed.
func removeUnheld(path string) {
	if info, err := os.Lstat(path); runtime.GOOS == "windows" && err == nil && time.Since(info.ModTime()) > time.Hour {
		os.Remove(path)
	}
}
