package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/ship/licences"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
	"github.com/pramlab/pramlab/trace"
)

const enginePackage = "./playground/internal/engine"

var forBrowsers = []string{"GOOS=js", "GOARCH=wasm"}

// run returns what a tool writes to standard output.
func run(dir string, env []string, name string, args ...string) (string, error) {
	command := exec.Command(name, args...)
	command.Dir, command.Env, command.Stderr = dir, append(os.Environ(), env...), os.Stderr
	output, err := command.Output()
	if errors.Is(err, exec.ErrNotFound) {
		return "", fmt.Errorf("the playground's build needs Go, Node and npm (on Debian, apt install nodejs npm): %w", err)
	} else if err != nil {
		return "", fmt.Errorf("%s %s: %w", name, args[0], err)
	}
	return strings.TrimSpace(string(output)), nil
}

func (s site) addScripts(scratch string) error {
	goRoot, err := run(".", nil, "go", "env", "GOROOT")
	if err != nil {
		return err
	}
	if _, err := run("playground", nil, "npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"); err != nil {
		return err
	}
	for name, format := range map[string]string{"main": "esm", "worker": "iife"} {
		out := filepath.Join(scratch, name+".js")
		_, err := run("playground", nil, "node_modules/.bin/esbuild", "web/"+name+".ts", "--bundle", "--minify", "--target=es2022", "--log-level=warning",
			"--format="+format, "--outfile="+out, "--alias:go-runtime="+filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))
		if err != nil {
			return err
		}
		if s[name+".js"], err = os.ReadFile(out); err != nil {
			return err
		}
	}
	return nil
}

func (s site) addEngine(scratch string) error {
	path := filepath.Join(scratch, "engine.wasm")
	if _, err := run(".", forBrowsers, "go", "build", "-trimpath", "-ldflags=-s -w", "-o", path, enginePackage); err != nil {
		return err
	}
	// Node has Brotli. Its highest quality is far slower than this one.
	const compress = `const fs = require('fs'), zlib = require('zlib'), path = process.argv[1];
		const params = {[zlib.constants.BROTLI_PARAM_QUALITY]: 10, [zlib.constants.BROTLI_PARAM_LGWIN]: 24};
		fs.writeFileSync(path, zlib.brotliCompressSync(fs.readFileSync(path), {params}));`
	_, err := run(".", nil, "node", "-e", compress, path)
	engine, engineErr := os.ReadFile(path)
	decoder, decoderErr := os.ReadFile("playground/node_modules/brotli-dec-wasm/pkg/brotli_dec_wasm_bg.wasm")
	s[engineFile], s["brotli.wasm"] = engine, decoder
	return cmp.Or(err, engineErr, decoderErr)
}

func (s site) addLicences() error {
	all, err := licences.OfCommand(enginePackage, forBrowsers...)
	text, readErr := os.ReadFile("playground/package-lock.json")
	var lock struct{ Packages map[string]struct{ Dev bool } }
	if err := cmp.Or(err, readErr, json.Unmarshal(text, &lock)); err != nil {
		return err
	}
	for _, path := range slices.Sorted(maps.Keys(lock.Packages)) {
		if name, installed := strings.CutPrefix(path, "node_modules/"); installed && !lock.Packages[path].Dev {
			text, err := licences.Of(name, filepath.Join("playground", path))
			if err != nil {
				return err
			}
			all = append(all, text...)
		}
	}
	s[licenceFile] = all
	return nil
}

// viewerScript returns the hash by which a trace's page admits its script. The
// playground's policy must admit it too, as its frame inherits that.
func viewerScript() (string, error) {
	p, err := programs.Compile("empty.pram", []byte("package empty\nfunc Main() {}"))
	if err != nil {
		return "", err
	}
	job, err := p.Bind(programs.Input{})
	if err != nil {
		return "", err
	}
	recorded, _, err := trace.Record(context.Background(), job, trace.Filter{}, runs.Options{})
	if err != nil {
		return "", err
	}
	var page strings.Builder
	if err := recorded.WritePage(&page); err != nil {
		return "", err
	}
	match := regexp.MustCompile(`script-src ('sha256-[^']+')`).FindStringSubmatch(page.String())
	if match == nil {
		return "", errors.New("the viewer's policy names no script")
	}
	return match[1], nil
}
