package native

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestTrim(t *testing.T) {
	const day = 24 * time.Hour
	hex := func(digit string) string { return strings.Repeat(digit, 32) }
	note := func(k, binary string) string {
		return fmt.Sprintf(`{"Binary":"%s.exe","Keys":[%q]}`, hex(binary), hex(k))
	}
	type file struct {
		path, content string
		age           time.Duration
		stays         bool
	}
	for name, c := range map[string]struct {
		maxBytes int64
		files    []file
	}{
		"by age": {100, []file{{hex("1") + ".exe", "1", 29 * day, true}, {hex("2") + ".exe", "2", 31 * day, false}}},
		"by size, with their notes": {5, []file{
			{hex("1") + ".exe", "11", 3 * day, false}, {hex("2") + ".exe", "22", 2 * day, true}, {hex("3") + ".exe", "33", 0, true},
			{hex("a") + ".note", note("a", "1"), 3 * day, false}, {hex("b") + ".note", note("b", "2"), 90 * day, true},
			{hex("c") + ".note", "junk", day, false},
		}},
		"not what may be in use": {0, []file{
			{hex("1") + ".exe", "1", time.Minute, true}, {hex("a") + ".note", note("a", "2"), time.Minute, true},
			{buildPrefix + "1/go.mod", "", time.Minute, true}, {".pramlab-0123456789abcdef.tmp", "", time.Minute, true},
		}},
		"what killed builds left": {100, []file{
			{buildPrefix + "1/go.mod", "", day, false}, {"build-2/" + mainFile, "", day, false}, {".pramlab-0123456789abcdef.tmp", "", day, false},
		}},
		"nothing of the user's": {0, []file{
			{"setup.exe", "1", 90 * day, true}, {"my.note", "", 90 * day, true}, {"build-2024/main.go", "", 90 * day, true}, {"go-build/x", "", 90 * day, true},
		}},
	} {
		folder := cache(t.TempDir())
		for _, f := range c.files {
			top, _, _ := strings.Cut(f.path, "/")
			then := time.Now().Add(-f.age)
			for _, err := range []error{
				os.MkdirAll(filepath.Dir(folder.path(f.path)), 0o700),
				os.WriteFile(folder.path(f.path), []byte(f.content), 0o700),
				os.Chtimes(folder.path(top), then, then),
			} {
				if err != nil {
					t.Fatal(err)
				}
			}
		}
		folder.trim(c.maxBytes)
		for _, f := range c.files {
			if stayed := exists(folder.path(f.path)); stayed != f.stays {
				t.Errorf("%s: %s stayed is %t", name, f.path, stayed)
			}
		}
	}
}
