// Package atomicfile writes files that a reader sees whole or not at all.
package atomicfile

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// Write gives the file at path the content that write produces. If anything
// fails, the old content stays and no other file is left behind. What a killed
// process leaves, the next one that writes to that folder removes.
//
// A new file gets the usual permissions and an existing one keeps its own.
// Symbolic links are followed. What cannot be replaced, such as a FIFO, a
// device or /dev/stdout, is written in place, without these guarantees.
//
// The writer is buffered. An error of write's own is returned as it is; errors
// of the file system name path.
func Write(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return blame(path, err)
	}
	if old != nil {
		// Replacing the file that standard output is redirected to would lose
		// all else that is printed there.
		if stream := standardStream(old); stream != nil {
			return fill(stream, path, write)
		}
		if !old.Mode().IsRegular() {
			return writeInPlace(path, write)
		}
	}
	return replace(path, old, write)
}

// standardStream returns standard output or error, if it is the given file.
func standardStream(file fs.FileInfo) *os.File {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(info, file) {
			return stream
		}
	}
	return nil
}

func writeInPlace(path string, write func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return blame(path, err)
	}
	defer f.Close()
	if err := fill(f, path, write); err != nil {
		return err
	}
	return blame(path, f.Close())
}

// replace renames a finished temporary file over path. Old is nil for a new file.
func replace(path string, old fs.FileInfo, write func(io.Writer) error) error {
	target, err := followLinks(path)
	if err != nil {
		return blame(path, err)
	}
	tidyOnce(beside(target, ""))
	temp, release, err := createBeside(target)
	if err != nil {
		return blame(path, err)
	}
	defer release()
	renamed := false
	defer func() {
		if !renamed {
			temp.Close()
			os.Remove(temp.Name())
		}
	}()

	if old != nil {
		if err := temp.Chmod(old.Mode()); err != nil {
			return blame(path, err)
		}
	}
	if err := fill(temp, path, write); err != nil {
		return err
	}
	if err := temp.Sync(); err != nil {
		return blame(path, err)
	}
	if err := temp.Close(); err != nil {
		return blame(path, err)
	}
	err = os.Rename(temp.Name(), target)
	renamed = err == nil
	return blame(path, err)
}

// followLinks returns the path that is no symbolic link at the end of a chain
// of them. Unlike filepath.EvalSymlinks, it does not need that file to exist.
func followLinks(path string) (string, error) {
	const maxLinks = 255
	for range maxLinks {
		if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, nil
		}
		target, err := os.Readlink(path)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(target) {
			target = beside(path, target)
		}
		path = target
	}
	return "", syscall.ELOOP
}

// beside avoids filepath.Join, whose removal of ".." is wrong after a linked folder.
func beside(path, name string) string {
	folder, _ := filepath.Split(path)
	return folder + name
}

// fill runs write on a buffer in front of f.
func fill(f *os.File, path string, write func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(namedWriter{f, path}, 64<<10)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// A namedWriter reports its file's errors under the user's path.
type namedWriter struct {
	file *os.File
	path string
}

func (w namedWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	return n, blame(w.path, err)
}

// blame restates an error of package os as one about path. It leaves nil alone.
func blame(path string, err error) error {
	switch e := err.(type) {
	case nil:
		return nil
	case *fs.PathError:
		err = e.Err
	case *os.LinkError:
		err = e.Err
	}
	return &fs.PathError{Op: "write", Path: path, Err: err}
}
