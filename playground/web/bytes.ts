export const transformed = (bytes: Uint8Array, by: CompressionStream | DecompressionStream) =>
  new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeThrough<Uint8Array>(by);

/** collect reads a stream to its end, unless it is longer than the limit. */
export async function collect(stream: ReadableStream<Uint8Array>, limit = Infinity): Promise<Uint8Array> {
  const reader = stream.getReader(), parts: Uint8Array<ArrayBuffer>[] = [];
  for (let length = 0, part = await reader.read(); !part.done; part = await reader.read()) {
    if ((length += part.value.length) > limit) {
      await reader.cancel();
      throw new RangeError('it is too large');
    }
    parts.push(part.value as Uint8Array<ArrayBuffer>);
  }
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

/** toBase64 uses the alphabet that is safe in a URL, without padding. */
export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let i = 0; i < bytes.length; i += 8192) binary += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export const fromBase64 = (text: string) => Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), c => c.charCodeAt(0));
