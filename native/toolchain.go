package native

import (
	"cmp"
	"context"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
)

var buildFlags = []string{"-trimpath", "-buildvcs=false", "-ldflags=-s -w"}

// fixedSettings override the user's. GOFLAGS cannot be left empty: the go
// command would then use its saved value.
var fixedSettings = []string{
	"GOFLAGS=-mod=mod", "GOPROXY=off", "GOTOOLCHAIN=local", "GOWORK=off", "GO111MODULE=on", "CGO_ENABLED=0",
	"GOOS=" + runtime.GOOS, "GOARCH=" + runtime.GOARCH,
}

// freeSettings are the other variables that change what Go builds on a 64-bit machine.
var freeSettings = []string{
	"GOAMD64", "GOARM64", "GOMIPS64", "GOPPC64", "GORISCV64", "GOEXPERIMENT", "GOFIPS140", "GO_EXTLINK_ENABLED",
	"GOCOMPILEDEBUG", "GOCLOBBERDEADHASH", "GOSSAFUNC", "GOSSADIR",
}

// A toolchain is the go command as this process would run it.
type toolchain struct {
	path     string // "" without Go
	settings string // what the flags and the environment say, which is known even then
	stamp    string // changes when Go is replaced, or by go env -w
	wrapped  bool   // a version manager picks the real command, so the stamp may miss a change
}

func findToolchain() toolchain {
	t := toolchain{settings: fmt.Sprintln(buildFlags, fixedSettings)}
	for _, name := range freeSettings {
		t.settings += fmt.Sprintf("%s=%q\n", name, os.Getenv(name))
	}
	path, err := exec.LookPath("go")
	if err != nil {
		return t
	}
	target, _ := filepath.EvalSymlinks(path)
	root := filepath.Dir(filepath.Dir(target))
	config, _ := os.UserConfigDir()
	saved := cmp.Or(os.Getenv("GOENV"), filepath.Join(config, "go", "env"))
	t.path, t.wrapped = path, !exists(filepath.Join(root, "pkg", "tool"))
	t.stamp = fmt.Sprintln(os.Getenv("GOROOT"), fileStamp(target), fileStamp(filepath.Join(root, "go.env")), fileStamp(saved))
	return t
}

// fileStamp tells a file from its other versions. It is "" for a missing one.
func fileStamp(path string) string {
	info, err := os.Stat(path)
	if err != nil {
		return ""
	}
	return fmt.Sprintln(path, info.Size(), info.ModTime().UnixNano())
}

func (t toolchain) command(ctx context.Context, folder string, args ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, t.path, args...)
	command.Dir = folder
	command.Env = append(command.Environ(), fixedSettings...)
	killWithChildren(command)
	return command
}

var descriptions sync.Map // of each toolchain, as asking takes longer than a small run

// describe returns the version and settings that the go command would build with,
// or "" if there is none that can build. It asks in the cache, where builds are
// made, as a version manager may go by the folder.
func (t toolchain) describe(ctx context.Context, c cache) string {
	if known, ok := descriptions.Load(t); ok {
		return known.(string)
	}
	if t.path == "" || os.MkdirAll(string(c), 0o700) != nil {
		return ""
	}
	output, err := t.command(ctx, string(c), slices.Concat([]string{"env", "GOVERSION", "GOROOT"}, freeSettings)...).Output()
	release, _, _ := strings.Cut(string(output), "\n")
	if err != nil || version.IsValid(release) && version.Compare(release, "go1.22") < 0 {
		return ""
	}
	descriptions.Store(t, string(output))
	return string(output)
}
