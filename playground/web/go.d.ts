// Go's wasm_exec.js, which the build bundles under this name, and the globals through which the engine talks.

declare module 'go-runtime';

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

declare const fs: object;
declare function pramlab(request: string): void;
