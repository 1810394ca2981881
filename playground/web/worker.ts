// Hosts the engine. It is sent the compiled module once, and then one request at a time.

import 'go-runtime';
import {readOnlyFolder} from './filesystem';
import type {Files, FromWorker, Response, ToWorker} from './protocol';

const send = (message: FromWorker) => postMessage(message);
const crash = (reason: unknown) => send({crash: String(reason)});

let files: Files = new Map();
let started: Promise<void> | undefined;

async function start(module: WebAssembly.Module) {
  const go = new Go(), instance = await WebAssembly.instantiate(module, go.importObject);
  const memory = instance.exports.mem as WebAssembly.Memory;
  Object.assign(fs, readOnlyFolder(() => files));
  await new Promise<void>(ready => {
    Object.assign(globalThis, {
      pramlabReady: ready,
      pramlabProgress: (progress: string) => send({progress}),
      pramlabAnswer: (text: string) => send({response: JSON.parse(text) as Response, memory: memory.buffer.byteLength}),
    });
    go.run(instance).then(() => crash('it ran out of memory, or met a fault of its own'), crash);
  });
}

addEventListener('message', ({data}: MessageEvent<ToWorker>) => {
  if ('module' in data) {
    started = start(data.module);
    return;
  }
  files = data.files;
  started?.then(() => pramlab(JSON.stringify(data.request))).catch(crash);
});
