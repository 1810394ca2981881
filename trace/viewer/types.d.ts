// The types of the scripts, for tsc alone. The trace's are those of trace.go's document,
// with the indexes that data.js adds.

type Child = Node | string | number | boolean | undefined | Child[];
type Arc = number[];
type Point = number[];

interface Place { file: number; line: number; column?: number; function?: string; caller?: number; loops?: number[][]; depth?: number }
interface TraceEvent { step: number; processor: number; place: number; op: string; array: number; cell: number; value?: string; binding?: number }
interface Change { step: number; array: number; cell: number; value: string }
interface Variable { name: string; type: string; fields: string[]; shared?: number[] }
interface Binding { variable: number; values: string[]; outer: number }
interface Access { write: boolean; processor: string; step: number; place: number; value: string; event: number }
interface Conflict { kind: string; rule: string; cell: string; count: number; accesses: Access[] }
interface Drawing { names: string[]; arcs: Arc[]; source: number; colour?: string; added?: {step: number; arc: Arc}[] }

interface TraceArray {
  name: string; label: string; serial?: number; length: number; fields: string[]; born: number; initial: string[];
  accesses: TraceEvent[]; history: Map<number, Change[]>; widths?: number[];
}

interface Trace {
  program: string; model: string; seed: string; status: string; error?: string; work: number; span: number;
  from: number; to: number; left_out: string[]; over_primitives?: boolean;
  files: {name: string; text: string}[]; places: Place[]; processors: string[]; arrays: TraceArray[];
  steps: {step: number; active: number}[]; events: TraceEvent[]; variables: Variable[]; bindings: Binding[];
  changes: Change[]; conflicts: Conflict[]; activity: {width: number; mean: number[]; peak: number[]}; graph?: Drawing;
}

interface State {
  index: number; step: number; events: TraceEvent[]; chosen?: TraceEvent; followed: number; frame?: Place; conflict: number; notice: string;
}

interface Move { key: string; search(from: TraceEvent): TraceEvent | undefined; applies(from: TraceEvent): boolean }
interface Slice { array?: TraceArray; from: number; to: number }
interface Leaf { path: string; value: string; shared: boolean }

/** What a step does to a cell. It is earlier if steps that were left out have just changed it. */
interface Touched { events: TraceEvent[]; changed?: boolean; earlier?: boolean; conflict?: boolean }
interface Mark { file?: number; line: number; wanted?: boolean; processors?: number; columns?: Set<number>; tags?: string[]; calling?: boolean }
interface Stretch { file: number; from: number; to: number; processors?: number }
interface Look { colour: string; corners: number; dark?: boolean }
interface Colouring { text: string; name: string; suffix: string; arrays: TraceArray[]; looks?: Map<string, Look> }
interface Search { order: number[]; depth: number[]; parent: number[] }
