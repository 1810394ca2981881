// Command site writes the playground to a folder. It runs in the root of a clone.
package main

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/textio/atomicfile"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: playground/build DIR")
		os.Exit(2)
	}
	if err := build(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// A site has the content of each file.
type site map[string][]byte

const (
	engineFile = "engine.bin"
	pageFile   = "index.html"
	// Only whoever follows its link downloads this.
	licenceFile = "licences.txt"
)

var fileNames = []string{engineFile, "brotli.wasm", "main.js", "worker.js", "style.css", "catalogue.json", licenceFile, pageFile}

func build(dir string) error {
	if err := checkFolder(dir); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "pramlab-site-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	s := site{}
	if err := s.addScripts(scratch); err != nil {
		return err
	}
	if err := s.addEngine(scratch); err != nil {
		return err
	}
	c, err := newCatalogue(os.DirFS("."))
	if err != nil {
		return err
	}
	if s["catalogue.json"], err = json.Marshal(c); err != nil {
		return err
	}
	if err := cmp.Or(s.addLicences(), s.addPage(), os.MkdirAll(dir, 0o777)); err != nil {
		return err
	}
	download := 0
	for _, name := range fileNames { // the engine marks the folder as ours, and the page names the rest
		if err := atomicfile.Write(filepath.Join(dir, name), func(w io.Writer) error { _, err := w.Write(s[name]); return err }); err != nil {
			return err
		}
		if name != licenceFile {
			download += len(s[name])
		}
	}
	fmt.Printf("wrote %s, a download of %.2f MB; serve it with pramlab playground\n", dir, float64(download)/1e6)
	return nil
}

// checkFolder refuses to replace files that are not of an earlier build.
func checkFolder(dir string) error {
	if _, err := os.Stat(filepath.Join(dir, engineFile)); err == nil {
		return nil
	}
	for _, name := range fileNames {
		if _, err := os.Lstat(filepath.Join(dir, name)); err == nil {
			return fmt.Errorf("%s has a %s, and is no playground: name another folder", dir, name)
		} else if !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

func (s site) addPage() error {
	page, pageErr := os.ReadFile("playground/web/index.html")
	style, styleErr := os.ReadFile("playground/web/style.css")
	viewer, err := viewerScript()
	if err := cmp.Or(pageErr, styleErr, err); err != nil {
		return err
	}
	s["style.css"] = style
	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(s)) {
		hash.Write(s[name])
	}
	var filled bytes.Buffer
	_, err = strings.NewReplacer("{{version}}", fmt.Sprintf("%x", hash.Sum(nil)[:6]), "{{viewer}}", viewer).WriteString(&filled, string(page))
	s[pageFile] = filled.Bytes()
	return err
}
