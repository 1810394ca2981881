package native

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/pramlab/pramlab/internal/atomicfile"
)

// The cache is keyed by generated Go, and generating it is a fifth of a cached
// run's start. So a note beside the binaries says which one this executable made
// from a variant. Notes are only a short cut: failing to use one does no harm.

// notePath returns "" where the running executable cannot be told from another.
func notePath(v variant) string {
	// Unlike its path, this names the running file even after it is replaced.
	self, statErr := os.Stat("/proc/self/exe")
	path, pathErr := os.Executable()
	cache, cacheErr := cacheFolder()
	if statErr != nil || pathErr != nil || cacheErr != nil {
		return ""
	}
	key := sha256.Sum256(fmt.Appendln(nil, path, self.Size(), self.ModTime().UnixNano(), v.program.Digest, v.options))
	return filepath.Join(cache, fmt.Sprintf("%x.note", key[:16]))
}

func recall(note string) (binary string, found bool) {
	name, err := os.ReadFile(note)
	if err != nil || filepath.Ext(string(name)) != ".exe" {
		return "", false
	}
	binary = filepath.Join(filepath.Dir(note), filepath.Base(string(name)))
	_, err = os.Stat(binary)
	return binary, err == nil
}

func remember(note, binary string) {
	if note != "" {
		_ = atomicfile.Write(note, func(w io.Writer) error {
			_, err := io.WriteString(w, filepath.Base(binary))
			return err
		})
	}
}
