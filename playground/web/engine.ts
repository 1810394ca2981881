// The page's side of a worker. Stopping ends the worker, so no program can refuse.

import {version} from './download';
import type {Files, FromWorker, Request, Response, ToWorker} from './protocol';

/** WebAssembly never gives memory back, so a worker that has grown beyond this is replaced. */
const bloated = 512 << 20;

export class Engine {
  private worker: Promise<Worker>;
  private pending?: { answer: (response: Response) => void; progress?: (doing: string) => void };

  constructor(private readonly module: Promise<WebAssembly.Module>) {
    this.worker = this.spawn();
  }

  /** loaded waits for the download, whether or not it succeeds. */
  async loaded() {
    await this.module.catch(() => undefined);
  }

  /** Any request that is still on its way is stopped. A failure is a response with an error. */
  ask(request: Request, files: Files, progress?: (doing: string) => void): Promise<Response> {
    this.stop();
    return new Promise(answer => {
      const pending = this.pending = {answer, progress};
      this.worker.then(
        worker => this.pending === pending && worker.postMessage({request, files} satisfies ToWorker),
        (reason: unknown) => this.settle({error: `The engine could not be loaded, so reload the page. ${String(reason)}`}),
      );
    });
  }

  stop(why = 'Stopped.') {
    if (!this.pending) return;
    this.replace();
    this.settle({error: why});
  }

  private settle(response: Response) {
    this.pending?.answer(response);
    this.pending = undefined;
  }

  private replace() {
    this.worker.then(worker => {
      worker.onmessage = worker.onerror = null;
      worker.terminate();
    }, () => undefined);
    this.worker = this.spawn();
  }

  private spawn(): Promise<Worker> {
    const worker = new Worker(`worker.js${version}`);
    worker.onmessage = ({data}: MessageEvent<FromWorker>) => this.receive(data);
    worker.onerror = event => this.receive({crash: event.message || 'its script could not be loaded'});
    const spawned = this.module.then(module => {
      worker.postMessage({module} satisfies ToWorker);
      return worker;
    });
    spawned.catch(() => undefined); // the next request reports it
    return spawned;
  }

  private receive(message: FromWorker) {
    if ('progress' in message) {
      this.pending?.progress?.(message.progress);
    } else if ('response' in message) {
      if (message.memory > bloated) this.replace();
      this.settle(message.response);
    } else if (/call stack|too much recursion/i.test(message.crash)) {
      this.stop('The program nests more deeply than this browser allows. The pramlab command can go further.');
    } else if (this.pending) {
      this.stop(`The engine stopped: ${message.crash}.`);
    } else {
      this.worker = Promise.reject(new Error(message.crash)); // a new one would fail in the same way
      this.worker.catch(() => undefined);
    }
  }
}
