// A folder in memory that can only be read, with the part of Node's fs that Go needs for that.

import type {Files} from './protocol';

type Done<T> = (error: Error | null, value?: T) => void;

const failure = (code: string) => Object.assign(new Error(code), {code});

function status(bytes: Uint8Array) {
  const regularFile = 0o100444;
  return {
    mode: regularFile, size: bytes.length, isDirectory: () => false,
    dev: 0, ino: 0, nlink: 1, uid: 0, gid: 0, rdev: 0, blksize: 0, blocks: 0, atimeMs: 0, mtimeMs: 0, ctimeMs: 0,
  };
}

export function readOnlyFolder(files: () => Files) {
  const opened = new Map<number, { bytes: Uint8Array; at: number }>();
  let nextDescriptor = 3;
  const find = (path: string) => files().get(path.replace(/^(\.\/)+/, ''));
  return {
    open(path: string, _flags: number, _mode: number, done: Done<number>) {
      const bytes = find(path);
      if (!bytes) return done(failure('ENOENT'));
      opened.set(nextDescriptor, {bytes, at: 0});
      done(null, nextDescriptor++);
    },
    close(descriptor: number, done: Done<void>) {
      opened.delete(descriptor);
      done(null);
    },
    stat(path: string, done: Done<object>) {
      const bytes = find(path);
      done(bytes ? null : failure('ENOENT'), bytes && status(bytes));
    },
    fstat(descriptor: number, done: Done<object>) {
      const file = opened.get(descriptor);
      done(file ? null : failure('EBADF'), file && status(file.bytes));
    },
    read(descriptor: number, into: Uint8Array, offset: number, length: number, position: number | null, done: Done<number>) {
      const file = opened.get(descriptor);
      if (!file) return done(failure('EBADF'));
      const from = position ?? file.at, part = file.bytes.subarray(from, from + length);
      into.set(part, offset);
      if (position === null) file.at += part.length;
      done(null, part.length);
    },
  };
}
