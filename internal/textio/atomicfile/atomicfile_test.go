//go:build unix

package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	if string(got) != want {
		t.Errorf("%s holds %.40q, want %q", path, got, want)
	}
}

func mode(t *testing.T, path string) fs.FileMode {
	t.Helper()
	info, err := os.Lstat(path)
	must(t, err)
	return info.Mode()
}

func TestPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("plain", nil, 0o666))
	must(t, Write("out", text("first")))
	if got, want := mode(t, "out"), mode(t, "plain"); got != want {
		t.Errorf("a new file has mode %v, want %v", got, want)
	}
	must(t, os.Chmod("out", 0o760))
	must(t, Write("out", text("2nd")))
	wantContent(t, "out", "2nd")
	if got := mode(t, "out"); got != 0o760 {
		t.Errorf("the mode changed to %v", got)
	}
}

func TestFailureLeavesNoTrace(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, Write("out", text("old")))
	failure := errors.New("out of ideas")
	for _, path := range []string{"out", "new"} {
		err := Write(path, func(w io.Writer) error {
			io.WriteString(w, strings.Repeat("x", 1<<20))
			return failure
		})
		if err != failure {
			t.Errorf("got error %v, want %v", err, failure)
		}
	}
	func() {
		defer func() { _ = recover() }()
		Write("out", func(io.Writer) error { panic(failure) })
	}()
	wantContent(t, "out", "old")
	if entries, _ := os.ReadDir("."); len(entries) != 1 {
		t.Errorf("the folder holds %v, want only out", entries)
	}
}

func TestErrorsNameTheUsersPath(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("folder", 0o777))
	must(t, os.Symlink("loop", "loop"))
	for path, cause := range map[string]error{
		"absent/out": syscall.ENOENT,
		"folder":     syscall.EISDIR,
		"loop":       syscall.ELOOP,
	} {
		err := Write(path, text("x"))
		if want := "write " + path + ": " + cause.Error(); !errors.Is(err, cause) || err.Error() != want {
			t.Errorf("got error %v, want %s", err, want)
		}
	}
}

func TestLinksAreFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o777))
	must(t, os.Symlink("a/b", "short"))
	must(t, os.Symlink("../target", "a/b/link"))
	must(t, os.Symlink("short/link", "out"))
	for _, content := range []string{"the link dangles", "the target exists"} {
		must(t, Write("out", text(content)))
		wantContent(t, "a/target", content)
	}
	if mode(t, "out")&mode(t, "a/b/link")&fs.ModeSymlink == 0 {
		t.Error("a link was replaced")
	}
}

func TestFIFOIsWrittenInPlace(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("fifo", 0o666))
	reader, err := os.OpenFile("fifo", os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	defer reader.Close()
	must(t, Write("fifo", text("through")))
	if got, err := io.ReadAll(reader); err != nil || string(got) != "through" {
		t.Errorf("read %q, %v from the FIFO", got, err)
	}
}

func TestRedirectedOutputKeepsItsOtherLines(t *testing.T) {
	t.Chdir(t.TempDir())
	log, err := os.Create("log")
	must(t, err)
	defer log.Close()
	defer func(stdout *os.File) { os.Stdout = stdout }(os.Stdout)
	os.Stdout = log

	log.WriteString("before ")
	must(t, Write("log", text("answer")))
	log.WriteString(" after")
	wantContent(t, "log", "before answer after")
}
