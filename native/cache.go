package native

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/pramlab/pramlab/internal/textio/atomicfile"
)

// A cache is the folder of built programs. A binary is named by its content, so
// it can be checked, and processes that build at once do no harm. A note says
// which binary a key stands for. Losing either only costs a build.
type cache string

func openCache() (cache, error) {
	folder := os.Getenv("PRAMLAB_CACHE")
	if folder == "" {
		parent, err := os.UserCacheDir()
		if err != nil {
			return "", cacheError(err)
		}
		folder = filepath.Join(parent, "pramlab")
	}
	folder, err := filepath.Abs(folder)
	if err != nil {
		return "", cacheError(err)
	}
	return cache(folder), nil
}

func cacheError(err error) error {
	return fmt.Errorf("the native engine needs a folder for its builds; set PRAMLAB_CACHE to one: %w", err)
}

func (c cache) path(name string) string { return filepath.Join(string(c), name) }

// A key is a digest of all that decides a binary. The empty key finds nothing.
type key string

func newKey(parts ...string) key {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q", parts))
	return key(fmt.Sprintf("%x", sum[:16]))
}

func (c cache) notePath(k key) string { return c.path(filepath.Base(string(k) + ".note")) }

// A note names a binary and the keys that were filed with it. As it holds its own
// key, it cannot pass for another.
type note struct {
	Binary string
	Keys   []key
}

// read returns k's note, or an empty one.
func (c cache) read(k key) note {
	var n note
	text, _ := os.ReadFile(c.notePath(k))
	if json.Unmarshal(text, &n) != nil || !binaryPattern.MatchString(n.Binary) || !slices.Contains(n.Keys, k) {
		return note{}
	}
	return n
}

// recall returns k's note, if its binary is there and intact.
func (c cache) recall(k key) (n note, found bool) {
	n = c.read(k)
	binary := c.path(n.Binary)
	info, err := os.Stat(binary)
	if err != nil || !info.Mode().IsRegular() || runtime.GOOS != "windows" && info.Mode()&0o100 == 0 {
		return note{}, false
	}
	touch(binary)
	actual, err := contentName(binary)
	return n, err == nil && actual == n.Binary
}

// remember files a note under each of its keys. It ignores failure, as a cache
// that cannot be written is still of use.
func (c cache) remember(n note) {
	for _, k := range n.Keys {
		if c.read(k).Binary != n.Binary {
			_ = atomicfile.Write(c.notePath(k), func(w io.Writer) error { return json.NewEncoder(w).Encode(n) })
		}
	}
}

// adopt moves a binary into the cache, and returns its new name.
func (c cache) adopt(built string) (string, error) {
	name, err := contentName(built)
	if err == nil {
		err = os.Rename(built, c.path(name))
	}
	if err != nil {
		// Windows cannot replace a binary that is running.
		if there, _ := contentName(c.path(name)); name == "" || there != name {
			return "", cacheError(err)
		}
	}
	return name, nil
}

func contentName(binary string) (string, error) {
	f, err := os.Open(binary)
	if err != nil {
		return "", err
	}
	defer f.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, f)
	return fmt.Sprintf("%x.exe", hash.Sum(nil)[:16]), err
}
