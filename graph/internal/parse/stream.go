package parse

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/internal/textio/text"
)

// A stream yields the text of a file, decoded, while the budget lasts.
type stream struct {
	decoded *text.Reader
	err     error // bufio reports an error once; this makes it final
}

// A chargedReader spends the budget's credit on what it reads.
type chargedReader struct {
	io.Reader
	limits *budget.Budget
}

func (r chargedReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	return n, cmp.Or(err, r.limits.Spend(n))
}

func newStream(content io.Reader, encoding string, limits *budget.Budget) (*stream, error) {
	decoded, err := text.NewReader(chargedReader{content, limits}, encoding)
	return &stream{decoded: decoded}, err
}

func (s *stream) Read(p []byte) (n int, err error) {
	if s.err != nil {
		return 0, s.err
	}
	n, err = s.decoded.Read(p)
	if errors.Is(err, text.ErrEncoding) {
		err = fmt.Errorf("%w, or name its encoding with --encoding", err)
	}
	if s.err = err; err != io.EOF {
		s.err = build.AtLine(s.decoded.Line(), err)
	}
	return n, s.err
}
