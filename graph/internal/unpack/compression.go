package unpack

import (
	"bufio"
	"cmp"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/klauspost/compress/zstd"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/formats"
	"github.com/pramlab/pramlab/graph/internal/parse"
	"github.com/pramlab/pramlab/internal/engine/machine"
)

const (
	gzipMagic    = "\x1f\x8b"
	zstdMagic    = "\x28\xb5\x2f\xfd"
	progressStep = 1 << 20
)

type readerFunc func(p []byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

// buffered makes the first error of r final, which bufio alone reports only once.
// It then lets go of r, and so of a decompressor's memory.
func buffered(r readerFunc) *bufio.Reader {
	var failure error
	return bufio.NewReader(readerFunc(func(p []byte) (n int, err error) {
		if failure == nil {
			if n, failure = r(p); failure != nil {
				r = nil
			}
		}
		return n, failure
	}))
}

// A meter counts the bytes that are taken from a file, as it is stored.
type meter struct {
	limits                 *budget.Budget
	progress               func(done, total int64)
	size, packed, reported int64
}

// count notes the outcome of a read.
func (m *meter) count(n int, err error) (int, error) {
	if m.packed += int64(n); m.progress != nil && (m.packed-m.reported >= progressStep || err == io.EOF) {
		m.reported = m.packed
		m.progress(m.packed, m.size)
	}
	return n, cmp.Or(m.limits.Ctx.Err(), err)
}

// An unpacked is the content of a file or of an archive's member, without its compression.
type unpacked struct {
	*bufio.Reader
	compression string
}

// read parses the content as the text of a graph.
func (u *unpacked) read(path string, opts parse.Options, limits *budget.Budget) (*build.Graph, error) {
	g, err := formats.Read(path, u, opts, limits)
	if err == nil {
		g.Origin.Compression = u.compression
	}
	return g, err
}

// unpack measures expansion against the file as it is stored, so that layers of
// compression do not multiply the limit.
func (m *meter) unpack(content readerFunc) (*unpacked, error) {
	compression, r, err := decompressor(buffered(content), m.limits)
	if err != nil {
		return nil, explainUnpacking(compression, err)
	}
	var size int64
	return &unpacked{compression: compression, Reader: buffered(func(p []byte) (int, error) {
		n, err := r.Read(p)
		size += int64(n)
		return n, cmp.Or(m.limits.CheckExpansion(m.packed, size), explainUnpacking(compression, err))
	})}, nil
}

func decompressor(raw *bufio.Reader, limits *budget.Budget) (compression string, r io.Reader, err error) {
	// An input too short to peek at is plain, and its error comes again.
	peeked, _ := raw.Peek(10)
	switch magic := string(peeked); {
	case strings.HasPrefix(magic, gzipMagic):
		r, err = gzip.NewReader(raw)
		return "gzip", r, err
	case strings.HasPrefix(magic, "BZh") && strings.HasSuffix(magic, "1AY&SY"):
		return "bzip2", bzip2.NewReader(raw), nil
	case strings.HasPrefix(magic, xzMagic):
		return "xz", &xzReader{in: raw, limits: limits}, nil
	case strings.HasPrefix(magic, zstdMagic), strings.HasPrefix(magic, "\x50\x2a\x4d\x18"): // pzstd starts with a frame to skip
		r, err = newZstdReader(raw, limits)
		return "zstd", r, err
	}
	return "", raw, nil
}

func newZstdReader(raw io.Reader, limits *budget.Budget) (io.Reader, error) {
	// Without concurrency, the decoder starts no goroutine and needs no Close.
	decoder, err := zstd.NewReader(raw, zstd.WithDecoderConcurrency(1), zstd.WithDecoderLowmem(true), zstd.WithDecoderMaxMemory(uint64(limits.Window())))
	return readerFunc(func(p []byte) (int, error) {
		n, err := decoder.Read(p)
		if errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded) {
			err = limits.WindowExceeded("zstd")
		}
		return n, err
	}), err
}

// A refusal says that data is whole, but of a kind that is not read.
type refusal string

func (r refusal) Error() string { return string(r) }

// A damageError says that compressed data or an archive is not whole.
type damageError struct {
	what  string
	cause error
}

func (e *damageError) Unwrap() error { return e.cause }

func (e *damageError) Error() string {
	if errors.Is(e.cause, io.ErrUnexpectedEOF) {
		return fmt.Sprintf("the %s is truncated; get the file again", e.what)
	}
	return fmt.Sprintf("the %s is damaged (%v); get the file again", e.what, e.cause)
}

func explainUnpacking(compression string, err error) error {
	if compression == "" {
		return explainReading("", err)
	}
	return explainReading(compression+" data", err)
}

// explainReading puts an error in the user's terms. It blames what is being
// unpacked, if anything, unless the error comes from a layer below.
func explainReading(what string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	_, explained := errors.AsType[*damageError](err)
	_, refused := errors.AsType[refusal](err)
	if err == nil || err == io.EOF || what == "" || explained || refused || isLimit(err) {
		return err
	}
	return &damageError{what, err}
}

func isLimit(err error) bool {
	_, ok := errors.AsType[*machine.LimitError](err)
	return ok
}
