package pack

import (
	"cmp"
	"errors"
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"

	"github.com/pramlab/pramlab/internal/textio/atomicfile"
)

// A Home is how Go knows a package.
type Home struct {
	Package, ImportPath string
	OwnModule           bool // the go.mod is in the package's own folder
}

// Write writes a package to dir. An empty package name or module path takes its
// default. It changes nothing unless it may replace every file that is in the way.
func Write(spec Spec, dir, pkg, modulePath string) (home Home, err error) {
	if dir, err = filepath.Abs(dir); err != nil {
		return Home{}, err
	}
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return Home{}, fmt.Errorf("%s is a file: name a folder", dir)
	}
	if home.Package, err = packageName(dir, pkg, spec.Program.Name); err != nil {
		return Home{}, err
	}
	files, err := sources(spec, home.Package)
	if err != nil {
		return Home{}, fmt.Errorf("pramlab generated bad Go: %w", err)
	}
	names := slices.Sorted(maps.Keys(files))
	for _, name := range names {
		if err := replaceable(filepath.Join(dir, name), mark); err != nil {
			return Home{}, err
		}
	}
	if files["go.mod"], err = home.findModule(dir, modulePath); err != nil {
		return Home{}, err
	} else if files["go.mod"] != "" {
		names = append(names, "go.mod")
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return Home{}, err
	}
	for _, name := range names {
		err := atomicfile.Write(filepath.Join(dir, name), func(w io.Writer) error {
			_, err := io.WriteString(w, files[name])
			return err
		})
		if err != nil {
			return Home{}, err
		}
	}
	return home, nil
}

// replaceable accepts a missing file, and a regular one in which a line is mark.
// That need not be the first, as a project may put its licence above it.
func replaceable(file, mark string) error {
	info, err := os.Lstat(file)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	if info.Mode().IsRegular() {
		text, err := os.ReadFile(file)
		if err != nil {
			return err
		}
		for line := range strings.Lines(string(text)) {
			if line = strings.TrimSpace(line); line == mark {
				return nil
			} else if strings.HasPrefix(line, "package ") {
				break
			}
		}
	}
	return fmt.Errorf("pramlab compile did not write %s, and will not replace it: move it, or choose another folder", file)
}

func importable(pkg string) bool {
	return token.IsIdentifier(pkg) && !slices.Contains([]string{"_", "main", "init", "documentation"}, pkg)
}

var notPlain = regexp.MustCompile(`[^a-z0-9_]`)

func plain(name string) string { return notPlain.ReplaceAllString(strings.ToLower(name), "") }

// packageName returns the wanted name, or else that of the package that is in dir
// already, of dir, or of the program.
func packageName(dir, wanted, program string) (string, error) {
	if wanted != "" && !importable(wanted) {
		return "", fmt.Errorf("%q cannot be the name of a package that is to be imported", wanted)
	}
	var earlier string
	entries, _ := os.ReadDir(dir) // writing reports a folder that is of no use
	for _, entry := range entries {
		name := entry.Name()
		if info, err := os.Stat(filepath.Join(dir, name)); err != nil || !info.Mode().IsRegular() || filepath.Ext(name) != ".go" {
			continue
		}
		built, _ := build.Default.MatchFile(dir, name)
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, parser.PackageClauseOnly)
		if !built || err != nil {
			continue
		}
		found := file.Name.Name
		if strings.HasSuffix(name, "_test.go") {
			found = strings.TrimSuffix(found, "_test")
		}
		switch {
		case name == apiFile || name == programFile || name == runtimeFile:
			earlier = found
		case !importable(found) || wanted != "" && wanted != found:
			return "", fmt.Errorf("%s is in package %s, which the compiled package cannot join: choose another folder", filepath.Join(dir, name), found)
		default:
			wanted = found
		}
	}
	candidates := []string{wanted, earlier, plain(filepath.Base(dir)), plain(strings.TrimSuffix(filepath.Base(program), ".pram")), "program"}
	return candidates[slices.IndexFunc(candidates, importable)], nil
}

// moduleMark does not forbid edits, as the go command makes them.
const moduleMark = "// Written by pramlab compile."

// findModule places the package in a module, and returns the go.mod to write, if any.
// Unless a path is wanted, the nearest go.mod at or above dir stands.
func (h *Home) findModule(dir, wanted string) (goMod string, err error) {
	root := dir
	text, err := os.ReadFile(filepath.Join(root, "go.mod"))
	for wanted == "" && errors.Is(err, fs.ErrNotExist) && root != filepath.Dir(root) {
		root = filepath.Dir(root)
		text, err = os.ReadFile(filepath.Join(root, "go.mod"))
	}
	file, existing := filepath.Join(root, "go.mod"), modfile.ModulePath(text)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		// A bare name could be that of a package of the standard library.
		wanted = cmp.Or(wanted, "pram.local/"+cmp.Or(plain(h.Package), "program"))
		text = []byte(moduleMark + "\n\nmodule new\n\ngo 1.22\n")
	case err != nil:
		return "", err
	case existing == "":
		return "", fmt.Errorf("%s names no module", file)
	case wanted == "" || wanted == existing:
		within, err := filepath.Rel(root, dir)
		if err != nil {
			return "", err
		}
		h.ImportPath, h.OwnModule = path.Join(existing, filepath.ToSlash(within)), root == dir
		if err := module.CheckImportPath(h.ImportPath); err != nil {
			return "", fmt.Errorf("in the module of %s, Go could not import the folder: %w", file, err)
		}
		return "", nil
	}
	h.ImportPath, h.OwnModule = wanted, true
	if err := cmp.Or(module.CheckImportPath(wanted), replaceable(filepath.Join(dir, "go.mod"), moduleMark)); err != nil {
		return "", err
	}
	parsed, err := modfile.Parse(file, text, nil)
	if err != nil {
		return "", err
	}
	if err := parsed.AddModuleStmt(wanted); err != nil {
		return "", err
	}
	text, err = parsed.Format()
	return string(text), err
}
