package atomicfile

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"sync"
	"time"
)

// host is in the name of a temporary file, as a lock may not show on other machines.
var host = sync.OnceValue(func() string {
	name, _ := os.Hostname()
	sum := sha256.Sum256([]byte(name))
	return fmt.Sprintf("%x-", sum[:4])
})

// createBeside creates a hidden file in the folder of path, which is marked as in use
// until release. Unlike os.CreateTemp, it leaves the permissions to the umask.
func createBeside(path string) (file *os.File, release func(), err error) {
	for {
		name := beside(path, fmt.Sprintf(".pramlab-%s%016x.tmp", host(), rand.Uint64()))
		if file, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
			return nil, nil, err
		}
		release = hold(name)
		if _, err := os.Lstat(name); !os.IsNotExist(err) {
			return file, release, nil
		}
		// Another process found it in the moment before it was held.
		release()
		file.Close()
	}
}

var tidied sync.Map

// tidyOnce takes a folder that is empty or ends in a separator.
func tidyOnce(folder string) {
	if _, done := tidied.LoadOrStore(folder, true); !done {
		tidy(folder)
	}
}

// tidy removes the temporary files that no process holds. That proves a file abandoned
// only if this machine made it, so any other must also have lain untouched for a week.
func tidy(folder string) {
	const week = 7 * 24 * time.Hour
	temporary := regexp.MustCompile(`^\.pramlab-([0-9a-f]{8}-)?[0-9a-f]{16}\.tmp$`)
	entries, _ := os.ReadDir(folder + ".") // writing needs no right to list
	for _, entry := range entries {
		match := temporary.FindStringSubmatch(entry.Name())
		if match == nil || !entry.Type().IsRegular() {
			continue
		}
		if info, err := entry.Info(); err == nil && (match[1] == host() || time.Since(info.ModTime()) > week) {
			removeUnheld(folder + entry.Name())
		}
	}
}
