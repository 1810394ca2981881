// Takes the files that are dropped on the page, or chosen with its button.

import {byId} from './dom';

const largest = 64 << 20;

export type Upload = { source: string } | { name: string; bytes: Uint8Array };

/** read throws an error that names the file. */
export async function read(file: File): Promise<Upload> {
  if (file.size > largest) throw new Error(`${file.name} is larger than ${largest >> 20} MiB. The pramlab command can read it.`);
  const bytes = new Uint8Array(await file.arrayBuffer().catch((cause: unknown) => {
    throw new Error(`${file.name} could not be read. Is it a folder?`, {cause});
  }));
  // In a field, braces would be a placeholder, and a colon would name a family.
  if (!/\.pram$/i.test(file.name)) return {name: file.name.trim().replace(/[{}:]|^-$/g, '_'), bytes};
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : 'utf-8';
  try {
    return {source: new TextDecoder(encoding, {fatal: true}).decode(bytes)};
  } catch (cause) {
    throw new Error(`${file.name} is not text in UTF-8 or UTF-16.`, {cause});
  }
}

export function onUpload(take: (files: File[]) => void) {
  const chooser = byId('chooser', HTMLInputElement);
  byId('open', HTMLButtonElement).onclick = () => chooser.click();
  chooser.onchange = () => {
    take([...chooser.files ?? []]);
    chooser.value = ''; // so that the same file can be chosen again
  };
  // These capture, or the editor would paste the file.
  addEventListener('dragover', event => event.dataTransfer?.types.includes('Files') && event.preventDefault(), true);
  addEventListener('drop', event => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    take([...event.dataTransfer.files]);
  }, true);
}
