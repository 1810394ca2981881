package native

import (
	"context"
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/boundary"
	"github.com/pramlab/pramlab/internal/engine/heap"
	"github.com/pramlab/pramlab/internal/engine/spell"
	"github.com/pramlab/pramlab/native/internal/audit"
	"github.com/pramlab/pramlab/native/internal/rt"
)

const mainFile = "native/program/main.go"

// moduleFiles returns a module that needs nothing but the standard library. It
// has this module's path, so that the copied packages import each other.
func moduleFiles(mainSource string) map[string]string {
	files := map[string]string{
		"go.mod": "module github.com/pramlab/pramlab\n\ngo 1.22\n",
		mainFile: mainSource,
	}
	for folder, source := range map[string]embed.FS{
		"internal/engine/arith/": arith.Source, "internal/engine/heap/": heap.Source, "internal/engine/spell/": spell.Source,
		"native/internal/rt/": rt.Source, "native/internal/audit/": audit.Source,
	} {
		names, _ := fs.Glob(source, "*.go") // embedded files cannot fail to read
		for _, name := range names {
			text, _ := source.ReadFile(name)
			files[folder+name] = string(text)
		}
	}
	return files
}

// binary returns the path of a variant's binary, which it builds if it must.
func (c cache) binary(ctx context.Context, v variant) (string, error) {
	tools := findToolchain()
	quick := quickKey(v, tools)
	if n, found := c.recall(quick); found {
		c.remember(n) // another toolchain's build may have taken one of its keys
		return c.path(n.Binary), nil
	}
	files := moduleFiles(generate(v).Source)
	parts := []string{tools.settings}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		parts = append(parts, name, files[name])
	}
	// A machine that cannot build, such as a cluster's node, takes the binary of any toolchain.
	anyToolchain := newKey(parts...)
	exact := anyToolchain
	if description := tools.describe(ctx, c); description != "" {
		exact = newKey(string(anyToolchain), description)
	} else if ctx.Err() != nil {
		return "", boundary.Interruption(ctx)
	} else {
		quick = "" // so as to follow the latest build
	}
	n, found := c.recall(exact)
	if !found {
		var err error
		if n.Binary, err = c.build(ctx, tools, files); err != nil {
			return "", err
		}
		defer c.trim(maxCacheBytes)
	}
	if n.Keys = []key{exact, anyToolchain}; quick != "" {
		n.Keys = append(n.Keys, quick)
	}
	c.remember(n)
	return c.path(n.Binary), nil
}

// quickKey spares a cached run generating Go and asking the go command, which
// would be much of its start. It is empty where either might change unnoticed.
func quickKey(v variant, tools toolchain) key {
	// Unlike its path, this names the running file even after it is replaced.
	self := fileStamp("/proc/self/exe")
	executable, err := os.Executable()
	if self == "" || err != nil || tools.wrapped {
		return ""
	}
	return newKey(executable, self, fmt.Sprint(v.program.Digest, v.options), tools.settings, tools.stamp)
}

// build returns the name of the binary that it adds to the cache.
func (c cache) build(ctx context.Context, tools toolchain, files map[string]string) (string, error) {
	if tools.path == "" {
		return "", ErrNoToolchain
	}
	folder, err := writeModule(string(c), files)
	defer os.RemoveAll(folder)
	if err != nil {
		return "", cacheError(err)
	}
	defer hold(folder)()

	command := tools.command(ctx, folder, slices.Concat([]string{"build", "-o", "program.exe"}, buildFlags, []string{"./" + path.Dir(mainFile)})...)
	command.Env = append(command.Env, "GOTMPDIR="+folder)
	if !goCacheWorks() {
		command.Env = append(command.Env, "GOCACHE="+c.path("go-build"))
	}
	if output, err := command.CombinedOutput(); ctx.Err() != nil {
		return "", boundary.Interruption(ctx)
	} else if err != nil {
		return "", fmt.Errorf("building with %s, which must be Go 1.22 or later: %w\n%s", tools.path, err, output)
	}
	return c.adopt(filepath.Join(folder, "program.exe"))
}

// goCacheWorks reports whether the go command has a folder for its own cache.
func goCacheWorks() bool {
	folder, err := os.UserCacheDir()
	return os.Getenv("GOCACHE") != "" || err == nil && os.MkdirAll(folder, 0o700) == nil
}

func writeModule(cache string, files map[string]string) (folder string, err error) {
	if err := os.MkdirAll(cache, 0o700); err != nil {
		return "", err
	}
	if folder, err = os.MkdirTemp(cache, buildPrefix); err != nil {
		return "", err
	}
	for name, text := range files {
		file := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(file), 0o700); err != nil {
			return folder, err
		}
		if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
			return folder, err
		}
	}
	return folder, nil
}
