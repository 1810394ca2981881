// Package unpack takes the compression off a file, finds the graph in it if it is
// a tar or a zip, and hands that text to package formats.
package unpack

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

// Read parses the content of a file of the given size, or 0 if that is unknown.
// Of an archive, it parses the one member that is a graph. Progress may be nil.
func Read(path string, content io.Reader, size int64, opts parse.Options, progress func(done, total int64), limits *budget.Budget) (*build.Graph, error) {
	m := &meter{limits: limits, progress: progress, size: size}
	whole, err := m.unpack(func(p []byte) (int, error) { return m.count(content.Read(p)) })
	if err != nil {
		return nil, build.InFile(path, build.AtLine(1, err))
	}
	a := &archive{path: path, opts: opts, meter: m}
	const tarMagicAt = 257
	head, _ := whole.Peek(tarMagicAt + 8) // an error comes again to whoever reads on
	switch tarMagic := string(head[min(tarMagicAt, len(head)):]); {
	case strings.HasPrefix(tarMagic, "ustar\x00"), tarMagic == "ustar  \x00":
		a.kind = "tar"
		err = a.walkTar(whole)
	case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("PK\x05\x06")):
		a.kind = "zip"
		if file, ok := content.(io.ReaderAt); ok && size > 0 && whole.compression == "" {
			err = a.walkZip(file, size)
		} else {
			err = a.walkPipedZip(whole)
		}
	default:
		return whole.read(path, opts, limits)
	}
	return a.result(whole.compression, err)
}

// An archive is read in one pass, so that a pipe will do. A member is parsed as soon
// as it seems to be the graph, and the outcome waits until the other names are known.
type archive struct {
	path, kind string
	opts       parse.Options
	meter      *meter
	members    memberChoice
	passed     int // bytes that no parser took

	parsed string // the member that gave graph or err
	graph  *build.Graph
	err    error
}

func (a *archive) explain(err error) error { return explainReading(a.kind+" archive", err) }

func (a *archive) parse(name string, member io.Reader) {
	a.parsed, a.graph = name, nil
	path := a.path + ":" + name
	content, err := a.meter.unpack(func(p []byte) (int, error) {
		n, err := member.Read(p)
		return n, a.explain(err)
	})
	if err != nil {
		a.err = build.InFile(path, err)
		return
	}
	// What a member takes is free again if a later one displaces it.
	limits := *a.meter.limits
	a.graph, a.err = content.read(path, a.opts, &limits)
}

func (a *archive) result(compression string, walkErr error) (*build.Graph, error) {
	if isLimit(walkErr) && isLimit(a.err) {
		return nil, a.err // the rest of a graph that is too large was too much to pass over
	}
	if err := cmp.Or(a.explain(walkErr), a.members.confirm(a.parsed)); err != nil {
		return nil, build.InFile(a.path, err)
	}
	if a.err != nil {
		return nil, a.err
	}
	info := &a.graph.Origin
	info.Compression = strings.Trim(info.Compression+"+"+a.kind+"+"+compression, "+")
	info.Warnings = slices.Insert(info.Warnings, 0, fmt.Sprintf("%s: read the member %s", a.path, a.parsed))
	return a.graph, nil
}

func (a *archive) walkTar(content io.Reader) error {
	limits, parsing := a.meter.limits, false
	// Coordinates beside a graph may be as large as it is, so they are no idle text. Yet they must end.
	bounded := readerFunc(func(p []byte) (int, error) {
		if a.passed > limits.Window()*4 {
			return 0, limits.Exceeded(fmt.Sprintf("over %s of other files in the archive is too much for", machine.Bytes(limits.Window()*4)))
		}
		n, err := content.Read(p)
		if !parsing {
			a.passed += n
		}
		return n, err
	})
	for members := tar.NewReader(bounded); !a.members.hopeless(); {
		header, err := members.Next()
		if err == io.EOF {
			_, err = io.Copy(io.Discard, bounded) // the checksum of the compression comes last
			return err
		}
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return err
		}
		if name := memberName(header.Name); header.Typeflag == tar.TypeReg && a.members.offer(name) {
			parsing = true
			a.parse(name, members)
			parsing = false
		}
	}
	return nil
}

type readerAtFunc func(p []byte, offset int64) (int, error)

func (f readerAtFunc) ReadAt(p []byte, offset int64) (int, error) { return f(p, offset) }

// walkPipedZip holds the packed bytes in memory, since a zip has its directory at the end.
func (a *archive) walkPipedZip(content io.Reader) error {
	limits := a.meter.limits
	packed, err := io.ReadAll(io.LimitReader(content, int64(limits.Window())+1))
	if err != nil {
		return err
	}
	if len(packed) > limits.Window() {
		return limits.Exceeded(fmt.Sprintf("a zip archive of over %s that is not a plain file is too much for", machine.Bytes(limits.Window())))
	}
	return a.walkZipDirectory(bytes.NewReader(packed), int64(len(packed)))
}

func (a *archive) walkZip(file io.ReaderAt, size int64) error {
	a.meter.packed = 0
	return a.walkZipDirectory(readerAtFunc(func(p []byte, offset int64) (int, error) {
		n, err := file.ReadAt(p, offset)
		if _, stop := a.meter.count(min(n, int(size-a.meter.packed)), nil); stop != nil {
			return 0, stop
		}
		return n, err
	}), size)
}

func (a *archive) walkZipDirectory(file io.ReaderAt, size int64) error {
	const growth = 8 // of the directory, from the file to memory
	limits, listing := a.meter.limits, true
	directory, err := zip.NewReader(readerAtFunc(func(p []byte, offset int64) (int, error) {
		if listing {
			if a.passed += len(p); a.passed > limits.Window()/growth {
				return 0, limits.Exceeded("the directory of the zip archive is too large for")
			}
		}
		return file.ReadAt(p, offset)
	}), size)
	listing = false
	if errors.Is(err, zip.ErrFormat) {
		return &damageError{"zip archive or workbook", io.ErrUnexpectedEOF}
	}
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return err
	}
	var chosen *zip.File
	for _, f := range directory.File {
		if f.Name == "[Content_Types].xml" || f.Name == "mimetype" {
			return errWorkbook
		}
		if f.Mode().IsRegular() && !a.members.hopeless() && a.members.offer(memberName(f.Name)) {
			chosen = f
		}
	}
	if chosen == nil || a.members.confirm(memberName(chosen.Name)) != nil {
		return nil
	}
	const encrypted = 1
	name := memberName(chosen.Name)
	if chosen.Flags&encrypted != 0 || chosen.Method != zip.Store && chosen.Method != zip.Deflate {
		return refusal(name + " is encrypted, or packed by another method than deflate; unpack it")
	}
	member, err := chosen.Open()
	if err != nil {
		return err
	}
	defer member.Close()
	a.parse(name, member)
	// The checksum comes last, and may explain a parser's error.
	_, err = io.Copy(io.Discard, io.LimitReader(member, int64(limits.IdleText())))
	return err
}

const errWorkbook refusal = "this is a workbook or a document, not text; save it as CSV"
