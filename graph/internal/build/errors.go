package build

import (
	"errors"
	"fmt"
)

// A lineError is a cause at a line of the file or, if that is 0, in the whole.
type lineError struct {
	line  int
	cause error
}

func (e *lineError) Error() string { return e.cause.Error() }

func (e *lineError) Unwrap() error { return e.cause }

// AtLine places an error that has no place yet. It leaves nil alone.
func AtLine(line int, err error) error {
	if _, placed := errors.AsType[*lineError](err); placed || err == nil {
		return err
	}
	return &lineError{line, err}
}

// InFile puts the path and the line in front of an error. It leaves nil alone.
func InFile(path string, err error) error {
	if err == nil {
		return nil
	}
	if placed, ok := errors.AsType[*lineError](err); ok && placed.line > 0 {
		return fmt.Errorf("%s:%d: %w", path, placed.line, err)
	}
	return fmt.Errorf("%s: %w", path, err)
}
