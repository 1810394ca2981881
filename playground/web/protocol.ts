// What the page and the engine say to each other. ../internal/service has the other side, and says what the fields mean.

export type Action = 'check' | 'run' | 'audit' | 'profile' | 'trace' | 'sweep' | 'hunt';

export interface Input { args: Record<string, string>; flags: Record<string, string> }

export interface Request { action: Action; source: string; input: Input; steps?: string; intoPrimitives?: boolean }

export interface Field {
  kind: 'graph' | 'source' | 'target' | 'arg';
  name: string;
  type?: string;
  choices?: string[];
  suggestion?: string;
  default?: string;
}

export interface Description { file: string; model: string; fields: Field[]; sizes: string }
export interface Mark { line: number; column: number; message: string }
export interface Cost { work: number; span: number }
export interface LineCost extends Cost { line: number }
export interface Conflict { text: string; step: number }
export interface Plot { law: string; verdict: string; svg: string }
export interface Verdict { verdict: 'failed' | 'proved' | 'tested'; report: string; input?: Input }

export interface Outcome {
  status: 'ok' | 'conflict' | 'fault' | 'refused' | 'limit' | 'wrong';
  cost?: Cost;
  conflicts?: Conflict[];
  error?: string;
  report: string;
  printed?: string;
  command?: string;
}

export interface Response {
  program?: Description;
  error?: string;
  marks?: Mark[];
  warnings?: string[];
  outcome?: Outcome;
  lines?: LineCost[];
  page?: string;
  plots?: Plot[];
  verdict?: Verdict;
}

/** The files that a program can read, by name. */
export type Files = Map<string, Uint8Array>;

export type ToWorker = { module: WebAssembly.Module } | { request: Request; files: Files };
export type FromWorker = { progress: string } | { response: Response; memory: number } | { crash: string };

/** What ../internal/site writes to catalogue.json. */
export interface Catalogue {
  examples: { group: string; name: string; source: string }[];
  families: { spec: string; summary: string }[];
  models: string[];
  defaults: Record<string, string>;
}
