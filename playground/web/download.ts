// Fetches the site's own files.

import startBrotli, {BrotliStreamResultCode, DecompressStream} from 'brotli-dec-wasm/web';

/** The build's hash. It keeps a browser from mixing cached files of two builds. */
export const version = new URL(import.meta.url).search;

export async function download(name: string): Promise<Response> {
  const response = await fetch(name + version);
  if (!response.ok) throw new Error(`${name} could not be fetched: status ${response.status}`);
  return response;
}

async function brotliDecoder(): Promise<TransformStream<Uint8Array, Uint8Array>> {
  await startBrotli({module_or_path: await (await download('brotli.wasm')).arrayBuffer()});
  const decoder = new DecompressStream();
  return new TransformStream({
    transform(chunk, output) {
      for (let more = true; more;) {
        const result = decoder.decompress(chunk, 1 << 20);
        output.enqueue(result.buf);
        chunk = chunk.subarray(result.input_offset);
        more = result.code === BrotliStreamResultCode.NeedsMoreOutput;
        result.free();
      }
    },
  });
}

/**
 * The engine is stored compressed, as a plain file server would not compress it. Brotli
 * saves a quarter over gzip, but not every browser lets a script use its own decoder.
 */
export async function compileEngine(): Promise<WebAssembly.Module> {
  const [engine, decoder] = await Promise.all([download('engine.bin'), brotliDecoder()]);
  return WebAssembly.compileStreaming(new Response(engine.body?.pipeThrough(decoder), {headers: {'Content-Type': 'application/wasm'}}));
}
