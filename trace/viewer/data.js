// The trace, as trace.go's document describes it, and indexes into it.

const NONE = -1;
/** @type {Trace} */
const trace = JSON.parse(byId('trace').textContent);
for (const list of /** @type {const} */ (['left_out', 'places', 'processors', 'arrays', 'steps', 'events', 'variables', 'bindings', 'changes', 'conflicts'])) {
  trace[list] ??= [];
}

/**
 * countWhile returns the length of the prefix of a sorted list that passes a test.
 * @template T @param {T[]} list @param {(item: T) => boolean} test
 */
function countWhile(list, test) {
  let low = 0, high = list.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(list[middle])) low = middle + 1; else high = middle;
  }
  return low;
}

/** @template K, T @param {Map<K, T[]>} map @param {K} key @param {T} item */
function addTo(map, key, item) {
  if (!map.has(key)) map.set(key, []);
  map.get(key).push(item);
}

/** @template K, T @param {T[]} list @param {(item: T) => K} keyOf @returns {Map<K, T[]>} */
function groupBy(list, keyOf) {
  const groups = new Map();
  for (const item of list) addTo(groups, keyOf(item), item);
  return groups;
}

/** @template {{step: number}} T @param {T[]} list @param {number} first */
const during = (list, first, last = first) => list.slice(countWhile(list, x => x.step < first), countWhile(list, x => x.step <= last));
/** @param {number} step */
const eventsIn = step => during(trace.events, step);
/** @param {number} step */
const activeIn = step => during(trace.steps, step)[0]?.active ?? 0;

for (const place of trace.places) place.depth = (trace.places[place.caller]?.depth ?? -1) + 1;
for (const array of trace.arrays) {
  array.initial ??= [];
  array.accesses = [];
  array.history = new Map(); // the changes of each cell
}
for (const event of trace.events) {
  event.cell ??= 0;
  trace.arrays[event.array]?.accesses.push(event);
}
for (const change of trace.changes) addTo(trace.arrays[change.array].history, change.cell, change);

/**
 * valueAfter returns what a cell holds after a step, or undefined if its values were not kept.
 * @param {TraceArray} array @param {number} cell @param {number} step
 */
function valueAfter(array, cell, step) {
  const changes = array.history.get(cell) ?? [];
  return changes[countWhile(changes, c => c.step <= step) - 1]?.value ?? array.initial[cell];
}

/** @param {TraceArray} array @param {number} cell */
const elementOf = (array, cell) => Math.floor(cell / array.fields.length);
/** @param {TraceArray} array @param {number} cell */
const cellName = (array, cell) => `${array.label}[${elementOf(array, cell)}]${array.fields[cell % array.fields.length]}`;

/** @type {Record<string, {letter: string, colour: string, verb: string}>} */
const OPS = {
  read: {letter: 'R', colour: '#56b4e9', verb: 'reads'},
  write: {letter: 'W', colour: '#e69f00', verb: 'writes'},
  compute: {letter: '+', colour: '#dde1e6', verb: 'computes'},
  branch: {letter: '?', colour: '#f0e442', verb: 'branches'},
  call: {letter: 'C', colour: '#cc79a7', verb: 'calls'},
  start: {letter: 'S', colour: '#009e73', verb: 'starts processors'},
  make: {letter: 'M', colour: '#999999', verb: 'makes an array'},
};
/** @param {TraceEvent} event */
const opOf = event => Object.hasOwn(OPS, event.op) ? OPS[event.op] : OPS.compute;

/** @param {TraceEvent} event */
function describe(event) {
  const array = trace.arrays[event.array];
  if (!array) return opOf(event).verb + (['read', 'write'].includes(event.op) ? ' at a bad index' : '');
  const cell = cellName(array, event.cell);
  return event.op === 'write' ? `writes ${event.value} to ${cell}` : `reads ${event.value} from ${cell}`;
}

const sourceLines = trace.files.map(file => file.text.replace(/\r?\n$/, '').split(/\r?\n/));
/** @param {Place} place */
const positionOf = place => `${trace.files[place.file].name}:${place.line}:${place.column}`;
/** @param {Place} place */
const shortPosition = place => `${trace.files[place.file].name.split(/[\\/]/).pop()}:${place.line}`;

/**
 * stackOf returns a place and those that it was called from, innermost first.
 * @param {number} number
 */
function stackOf(number) {
  const stack = [];
  for (let place = trace.places[number]; place; place = trace.places[place.caller]) stack.push(place);
  return stack;
}

/** @param {Place} place */
const isSteppedOver = place => trace.over_primitives && place.file > 0 && trace.files[place.file].name.startsWith('pram/prim/');

/**
 * stepsShowing returns the option that would record a step, with some around it.
 * @param {number} step
 */
const stepsShowing = step => `--steps ${Math.max(step - 10, 0)}..${Math.min(step + 10, trace.span - 1)}`;

const conflictEvents = new Set(trace.conflicts.flatMap(c => c.accesses.map(a => trace.events[a.event])).filter(Boolean));

// The fault's position and processor are known only from the start of its message.
const fault = trace.files.map(({name}, file) => {
  const found = trace.error?.startsWith(name) && /^:(\d+):(\d+): (?:processor (\S+): )?/.exec(trace.error.slice(name.length));
  return found && {file, line: Number(found[1]), column: Number(found[2]), processor: found[3] ?? 'main'};
}).find(Boolean);

// faultEvent is the faulting step, or the run's last if what faulted costs no step.
const faultEvent = trace.error && trace.to >= trace.span - 1 ? lastAtFault() ?? trace.events.at(-1) : undefined;

function lastAtFault() {
  /** @param {TraceEvent} e */
  const there = e => /** @type {const} */ (['file', 'line', 'column']).every(part => trace.places[e.place][part] === fault?.[part]);
  const latest = eventsIn(trace.events.findLast(there)?.step).filter(there);
  return latest.find(e => trace.processors[e.processor] === fault.processor) ?? latest[0];
}
