package unpack

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"hash"
	"hash/crc32"
	"hash/crc64"
	"io"
	"slices"
	"strings"

	"github.com/ulikunitz/xz/lzma"

	"github.com/pramlab/pramlab/graph/internal/budget"
)

const xzMagic = "\xfd7zXZ\x00"

const errXZFilter refusal = "the xz data has a filter or a check that cannot be read; unpack it"

// An xzReader walks the streams and blocks of an xz file, and leaves their content
// to package lzma. Package xz would allocate whatever dictionary a block asks for,
// up to 4 GiB, and takes a file that is cut between blocks for a whole one.
type xzReader struct {
	in     *bufio.Reader
	offset int // of in, as all parts are padded to four bytes
	limits *budget.Budget

	flags  []byte // of the stream, or nil between streams
	blocks uint64 // so far in the stream

	block    *lzma.Reader2 // or nil between blocks
	check    hash.Hash     // or nil
	narrowed bool          // the dictionary is smaller than the block asks for
}

func (x *xzReader) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		if x.flags == nil {
			if err = x.skipPadding(); err != nil {
				return 0, err
			}
			err = x.startStream()
		} else if x.block == nil {
			err = x.startBlock()
		} else {
			n, err = x.readBlock(p)
		}
	}
	if err == io.EOF {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

func (x *xzReader) readRaw(p []byte) (int, error) {
	n, err := x.in.Read(p)
	x.offset += n
	return n, err
}

func (x *xzReader) next(size int) ([]byte, error) {
	part := make([]byte, size)
	_, err := io.ReadFull(readerFunc(x.readRaw), part)
	return part, err
}

func (x *xzReader) padding() int { return -x.offset & 3 }

// skipPadding returns io.EOF if no further stream follows.
func (x *xzReader) skipPadding() error {
	for {
		if ahead, err := x.in.Peek(1); err != nil || ahead[0] != 0 {
			return err
		}
		x.in.Discard(1)
		if err := x.limits.Spend(1); err != nil {
			return err
		}
	}
}

// sealed reports whether a part ends in its own checksum.
func sealed(part []byte) bool {
	end := len(part) - crc32.Size
	return crc32.ChecksumIEEE(part[:end]) == binary.LittleEndian.Uint32(part[end:])
}

func (x *xzReader) startStream() error {
	header, err := x.next(12)
	if err != nil {
		return err
	}
	if rest, ok := bytes.CutPrefix(header, []byte(xzMagic)); ok && sealed(rest) {
		x.flags, x.blocks = rest[:2], 0
		return nil
	}
	return errors.New("bad stream header")
}

func (x *xzReader) startBlock() error {
	ahead, err := x.in.Peek(1)
	if err != nil {
		return err
	}
	if ahead[0] == 0 {
		return x.endStream()
	}
	header, err := x.next(4 * (int(ahead[0]) + 1))
	if err != nil {
		return err
	}
	if !sealed(header) {
		return errors.New("bad block header")
	}
	const hasPackedSize, hasSize, onlyLZMA2 = 0x40, 0x80, "\x21\x01"
	flags, fields := header[1], header[2:]
	for _, flag := range []byte{hasPackedSize, hasSize} {
		if _, width := binary.Uvarint(fields); flags&flag != 0 {
			fields = fields[max(width, 0):]
		}
	}
	if flags&^(hasPackedSize|hasSize) != 0 || len(fields) < 3 || string(fields[:2]) != onlyLZMA2 {
		return errXZFilter
	}
	wanted, err := lzma.DecodeDictCap(fields[2])
	if err != nil {
		return err
	}
	switch string(x.flags) {
	case "\x00\x00":
		x.check = nil
	case "\x00\x01":
		x.check = crc32.NewIEEE()
	case "\x00\x04":
		x.check = crc64.New(crc64.MakeTable(crc64.ECMA))
	case "\x00\x0a":
		x.check = sha256.New()
	default:
		return errXZFilter
	}
	// xz -9 asks for 64 MiB however small the file, so less is tried before refusing.
	granted := min(int(wanted), x.limits.Window())
	x.narrowed = granted < int(wanted)
	x.blocks++
	if x.block, err = (lzma.Reader2Config{DictCap: granted}).NewReader2(readerFunc(x.readRaw)); err != nil {
		return err
	}
	return x.limits.Ctx.Err()
}

func (x *xzReader) readBlock(p []byte) (int, error) {
	n, err := x.block.Read(p)
	if x.check != nil {
		x.check.Write(p[:n])
	}
	switch {
	case err == io.EOF && x.block.EOS():
		return n, x.endBlock()
	case err != nil && x.narrowed && strings.Contains(err.Error(), "distance out of range"):
		return n, x.limits.WindowExceeded("xz")
	}
	return n, err
}

func (x *xzReader) endBlock() error {
	var sum []byte
	if x.block = nil; x.check != nil {
		if sum = x.check.Sum(nil); len(sum) < sha256.Size {
			slices.Reverse(sum) // CRCs are stored with the low byte first
		}
	}
	tail, err := x.next(x.padding() + len(sum))
	if err == nil && !bytes.HasSuffix(tail, sum) {
		return errors.New("invalid checksum")
	}
	return err
}

// endStream reads the index, which has two sizes for each block, and the footer.
func (x *xzReader) endStream() error {
	var index []byte
	for numbers := 2 + 2*x.blocks; numbers > 0; {
		b, err := x.next(1)
		if err != nil {
			return err
		}
		if index = append(index, b[0]); b[0] < 0x80 {
			numbers--
		}
		if uint64(len(index)) > (2+2*x.blocks)*binary.MaxVarintLen64 {
			return errors.New("bad index")
		}
	}
	const footerSize = 12
	tail, err := x.next(x.padding() + crc32.Size + footerSize)
	if err != nil {
		return err
	}
	index = append(index, tail[:len(tail)-footerSize]...)
	if listed, _ := binary.Uvarint(index[1:]); listed != x.blocks || !sealed(index) || !bytes.HasSuffix(tail, []byte(string(x.flags)+"YZ")) {
		return errors.New("bad index")
	}
	x.flags = nil
	return nil
}
