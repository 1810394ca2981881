package native

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

// A file's time of modification is that of its last use.
const (
	maxCacheBytes = 512 << 20
	maxUnused     = 30 * 24 * time.Hour
	grace         = time.Hour // what is younger may be in use by another process
)

const buildPrefix = "pramlab-build-"

// The cache may be a folder that holds other things, so only these are removed.
var (
	binaryPattern    = regexp.MustCompile(`^[0-9a-f]{32}\.exe$`)
	notePattern      = regexp.MustCompile(`^[0-9a-f]{32}\.note$`)
	temporaryPattern = regexp.MustCompile(`^(` + buildPrefix + `\d+|\.pramlab-[0-9a-f]{16}\.tmp)$`)
	oldBuildPattern  = regexp.MustCompile(`^build-\d+$`)
)

func touch(path string) {
	now := time.Now()
	_ = os.Chtimes(path, now, now) // who cannot write to the cache does not trim it either
}

// hold keeps trim away from a path until release is called. On a network file
// system, removing a binary would kill its runs on other machines.
func hold(path string) (release func()) {
	done := make(chan struct{})
	go func() {
		for tick := time.Tick(grace / 6); ; {
			select {
			case <-tick:
				touch(path)
			case <-done:
				return
			}
		}
	}()
	return func() { close(done) }
}

// trim removes what killed builds left, binaries that are long unused, the least
// recently used ones beyond maxBytes, and the notes of binaries that are gone.
// What it fails to remove waits for the next time.
func (c cache) trim(maxBytes int64) {
	entries, _ := os.ReadDir(string(c))
	var binaries []fs.FileInfo
	var notes []key
	for _, entry := range entries {
		info, err := entry.Info()
		switch name := entry.Name(); {
		case err != nil:
		case binaryPattern.MatchString(name):
			binaries = append(binaries, info)
		case time.Since(info.ModTime()) < grace:
		case notePattern.MatchString(name):
			notes = append(notes, key(strings.TrimSuffix(name, ".note")))
		case temporaryPattern.MatchString(name),
			oldBuildPattern.MatchString(name) && exists(filepath.Join(c.path(name), mainFile)):
			_ = os.RemoveAll(c.path(name))
		}
	}

	slices.SortFunc(binaries, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	var total int64
	for _, info := range binaries {
		if total += info.Size(); total > maxBytes || time.Since(info.ModTime()) > maxUnused {
			// A run may have taken it up since the listing.
			if now, err := os.Stat(c.path(info.Name())); err == nil && time.Since(now.ModTime()) > grace {
				_ = os.Remove(c.path(info.Name()))
			}
		}
	}

	for _, k := range notes {
		if name := c.read(k).Binary; name == "" || !exists(c.path(name)) {
			_ = os.Remove(c.notePath(k))
		}
	}
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
