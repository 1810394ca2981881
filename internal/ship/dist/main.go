// Command dist builds pramlab for each system, and writes the archives and their
// checksums to a folder. It runs in the root of a clone.
package main

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"

	"github.com/pramlab/pramlab/internal/ship/licences"
	"github.com/pramlab/pramlab/internal/textio/atomicfile"
)

const command = "./cmd/pramlab"

func main() {
	targets := flag.String("targets", "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64", "the systems to build for")
	site := flag.String("playground", "", "put the site in this `folder`, from playground/build, in each archive")
	vet := flag.Bool("vet", false, "also run go vet on everything, for each system")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: go run ./internal/ship/dist [flags] DIR")
		flag.PrintDefaults()
	}
	if flag.Parse(); flag.NArg() != 1 {
		flag.Usage()
		os.Exit(2)
	}
	if err := build(flag.Arg(0), strings.Split(*targets, ","), *site, *vet); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func build(dir string, targets []string, site string, vet bool) error {
	common, err := commonFiles(site)
	if err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, target := range targets {
		system, processor, found := strings.Cut(target, "/")
		if !found {
			return fmt.Errorf("the target %q is not like linux/amd64", target)
		}
		env := []string{"GOOS=" + system, "GOARCH=" + processor, "CGO_ENABLED=0"}
		if vet {
			// With the build's flag, it can use the same cached packages.
			if err := goTool(env, "vet", "-trimpath", "./..."); err != nil {
				return err
			}
		}
		own, err := ownFiles(system, env)
		if err != nil {
			return err
		}
		folder := fmt.Sprintf("pramlab-%s-%s", system, processor)
		name, pack := folder+".tar.gz", writeTar
		if system == "windows" {
			name, pack = folder+".zip", writeZip
		}
		hash := sha256.New()
		if err := save(dir, name, func(w io.Writer) error { return pack(io.MultiWriter(w, hash), folder, append(own, common...)) }); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", hash.Sum(nil), name)
	}
	return save(dir, "SHA256SUMS", func(w io.Writer) error { _, err := sums.WriteTo(w); return err })
}

func save(dir, name string, write func(io.Writer) error) error {
	path := filepath.Join(dir, name)
	if err := cmp.Or(os.MkdirAll(dir, 0o777), atomicfile.Write(path, write)); err != nil {
		return err
	}
	fmt.Println("wrote", path)
	return nil
}

func goTool(env []string, args ...string) error {
	tool := exec.Command("go", args...)
	tool.Env, tool.Stderr = append(os.Environ(), env...), os.Stderr
	if err := tool.Run(); err != nil {
		return fmt.Errorf("%s go %s: %w", strings.Join(env, " "), args[0], err)
	}
	return nil
}

// ownFiles returns the binary for a system, and the licences of what is in it.
func ownFiles(system string, env []string) ([]file, error) {
	scratch, err := os.MkdirTemp("", "pramlab-dist-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	name := "pramlab"
	if system == "windows" {
		name += ".exe"
	}
	if err := goTool(env, "build", "-trimpath", "-ldflags=-s -w", "-o", filepath.Join(scratch, name), command); err != nil {
		return nil, err
	}
	binary, readErr := os.ReadFile(filepath.Join(scratch, name))
	notices, err := licences.OfCommand(command, env...)
	return []file{{name, 0o755, binary}, {"licences.txt", 0o644, notices}}, cmp.Or(readErr, err)
}

// commonFiles returns the manual with its figures, the examples, and the playground if there is one.
func commonFiles(site string) (files []file, err error) {
	add := func(tree fs.FS, root, under string, wanted func(name string) bool) error {
		return fs.WalkDir(tree, root, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || !entry.Type().IsRegular() || strings.HasPrefix(entry.Name(), ".") || !wanted(name) {
				return err
			}
			content, err := fs.ReadFile(tree, name)
			files = append(files, file{path.Join(under, name), 0o644, content})
			return err
		})
	}
	clone, all := os.DirFS("."), func(string) bool { return true }
	if _, err := fs.Stat(clone, path.Clean(command)); err != nil {
		return nil, errors.New("run this in the root of a clone")
	}
	isProgram := func(name string) bool { return path.Ext(name) == ".pram" }
	err = cmp.Or(add(clone, "README.md", "", all), add(clone, "LICENSE", "", all), add(clone, "docs", "", all), add(clone, "examples", "", isProgram))
	if site == "" || err != nil {
		return files, err
	}
	if _, err := os.Stat(filepath.Join(site, "engine.bin")); err != nil {
		return nil, fmt.Errorf("%s is no playground: %w", site, err)
	}
	err = add(os.DirFS(site), ".", "playground", all)
	return files, err
}
