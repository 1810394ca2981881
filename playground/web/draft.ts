// A draft is a program with its input. It is stored, and carried by links, as JSON of format 1.

import {collect, fromBase64, toBase64, transformed} from './bytes';
import type {Files, Input} from './protocol';

export interface Draft {
  source: string;
  args: Map<string, string>;
  flags: Map<string, string>;
  files: Files;
}

const format = 1;

/** A draft's files are stored and linked only up to this many bytes in all. */
export const mostFileBytes = 1 << 20;

export const newDraft = (source: string): Draft => ({source, args: new Map(), flags: new Map(), files: new Map()});

export const inputOf = (draft: Draft): Input => ({args: Object.fromEntries(draft.args), flags: Object.fromEntries(draft.flags)});

/** oversized names the files that do not fit, where the smallest go first. */
export function oversized(files: Files): string[] {
  let total = 0;
  return [...files].sort((a, b) => a[1].length - b[1].length).filter(([, bytes]) => (total += bytes.length) > mostFileBytes).map(([name]) => name);
}

const encodedFiles = new WeakMap<Uint8Array, string>(); // a draft is saved at every key

function encodeFile(bytes: Uint8Array): string {
  const text = encodedFiles.get(bytes) ?? toBase64(bytes);
  encodedFiles.set(bytes, text);
  return text;
}

export function serialise(draft: Draft): string {
  const tooLarge = oversized(draft.files);
  const files = [...draft.files].filter(([name]) => !tooLarge.includes(name)).map(([name, bytes]) => [name, encodeFile(bytes)] as const);
  return JSON.stringify({format, source: draft.source, ...inputOf(draft), files: Object.fromEntries(files)});
}

function texts(value: unknown, what: string): [string, string][] {
  if (value === undefined) return [];
  if (typeof value !== 'object' || value === null) throw new Error(`its ${what} are no table`);
  return Object.entries(value).map(([name, text]: [string, unknown]) => {
    if (typeof text !== 'string') throw new Error(`its ${what} are not all text`);
    return [name, text];
  });
}

/** parse throws an error that says what is wrong with the text. */
export function parse(text: string): Draft {
  const stored = Object(JSON.parse(text)) as Record<string, unknown>;
  if (stored.format !== format) throw new Error(`this playground reads format ${format}, and it has another`);
  if (typeof stored.source !== 'string') throw new Error('it has no program');
  return {
    source: stored.source,
    args: new Map(texts(stored.args, 'arguments')),
    flags: new Map(texts(stored.flags, 'settings')),
    files: new Map(texts(stored.files, 'files').map(([name, encoded]) => [name, fromBase64(encoded)])),
  };
}

const linkPrefix = '#program=';

export const isLink = (fragment: string) => fragment.startsWith(linkPrefix);

/** toFragment uses gzip, whose checksum shows a link that was cut or changed on its way. */
export async function toFragment(draft: Draft): Promise<string> {
  return linkPrefix + toBase64(await collect(transformed(new TextEncoder().encode(serialise(draft)), new CompressionStream('gzip'))));
}

export async function fromFragment(fragment: string): Promise<Draft> {
  let bytes;
  try {
    bytes = await collect(transformed(fromBase64(fragment.slice(linkPrefix.length)), new DecompressionStream('gzip')), 4 * mostFileBytes);
  } catch (cause) {
    throw cause instanceof RangeError ? cause : new Error('it is damaged, or was cut short', {cause});
  }
  return parse(new TextDecoder().decode(bytes));
}
