// The arrays as they are after this step, with its reads and writes.

const FIXED_ARRAYS = 12; // up to so many keep their order
const MOST_ARRAYS = 16;
const WHOLE_CELLS = 64; // up to so many are always shown
const NEARBY_CELLS = 16, MOST_CELLS = 200; // of a longer array

/** @param {string} value */
const brief = value => value === 'true' ? 'T' : value === 'false' ? 'F' : value ?? '?';

/**
 * cellWidth returns the characters that a field needs in any step, so that its cells stay put.
 * @param {TraceArray} array @param {number} field
 */
function cellWidth(array, field) {
  array.widths ??= array.fields.map((_, f) => {
    /** @param {number} cell */
    const mine = cell => cell % array.fields.length === f;
    const changes = [...array.history.values()].flat(), uses = [...changes, ...array.accesses].filter(x => mine(x.cell));
    const longest = greatest([...array.initial.filter((_, cell) => mine(cell)), ...uses.map(x => x.value)].map(v => brief(v).length));
    const written = uses.some(x => !('op' in x) || x.op !== 'read');
    const names = greatest(array.accesses.map(e => trace.processors[e.processor].length));
    return clamp(Math.max(written ? 2 * longest + 1 : longest, names + 1), array.length <= 8 ? 7 : 4, 24);
  });
  return array.widths[field];
}

// touchedCells returns, by array and cell, what this step does to it.
function touchedCells() {
  /** @type {Map<TraceArray, Map<number, Touched>>} */
  const arrays = new Map();
  /** @param {TraceEvent | Change} x */
  function touch(x) {
    const array = trace.arrays[x.array];
    if (!arrays.has(array)) arrays.set(array, new Map());
    const cells = arrays.get(array);
    if (!cells.has(x.cell)) cells.set(x.cell, {events: []});
    return cells.get(x.cell);
  }
  for (const event of state.events.filter(e => e.array !== NONE)) {
    touch(event).events.push(event);
    if (conflictEvents.has(event)) touch(event).conflict = true;
  }
  for (const change of during(trace.changes, state.step)) touch(change).changed = true;
  for (const change of during(trace.changes, previousStep() + 1, state.step - 1)) touch(change).earlier = true;
  return arrays;
}

/**
 * byWhom names the processors of one kind of access, or counts them if they do not fit.
 * @param {string} letter @param {TraceEvent[]} events @param {number} width
 */
function byWhom(letter, events, width) {
  if (!events.length) return '';
  const names = `${letter} ${events.map(e => trace.processors[e.processor]).join()}`;
  return names.length <= width * 1.2 + 1 || events.length === 1 ? names : `${letter}×${events.length}`;
}

/** @param {TraceArray} array @param {number} cell @param {number} width @param {Touched} [touched] */
function memoryCell(array, cell, width, {events, changed, earlier, conflict} = {events: []}) {
  const reads = events.filter(e => e.op === 'read'), writes = events.filter(e => e.op === 'write');
  const before = valueAfter(array, cell, state.step - 1) ?? reads[0]?.value;
  // Where values are not kept, the model's choice among several writes is unknown.
  const after = valueAfter(array, cell, state.step) ?? (writes.length > 1 ? undefined : writes[0]?.value ?? before);
  const written = changed || writes.length > 0, share = reads.length && writes.length ? width / 2 : width;
  const element = html('div', classes({cell: true, read: reads.length, write: writes.length, changed, earlier, shared: events.length > 1, conflict}),
    html('span', 'index', conflict && '✖ ', elementOf(array, cell)),
    html('span', 'value', written && `${brief(before)}→`, brief(after)),
    html('span', 'who', `${byWhom('R', reads, share)} ${byWhom('W', writes, share)}`.trim()));
  element.title = [
    `${cellName(array, cell)}: ${written ? `${before ?? 'unknown'} → ` : ''}${after ?? 'unknown'}`,
    ...events.slice(0, 20).map(e => `processor ${trace.processors[e.processor]} ${describe(e)}`),
    ...changed && !writes.length ? ['written by a processor that was not recorded'] : [],
    ...earlier ? ['written in the steps that were left out before this one'] : [],
  ].join('\n');
  if (events.length) element.onclick = () => goToEvent(events[(events.indexOf(state.chosen) + 1) % events.length]);
  element.toggleAttribute('data-chosen', events.includes(state.chosen));
  return element;
}

/** @param {TraceArray} array */
const lastAccess = array => array.accesses[countWhile(array.accesses, e => e.step <= state.step) - 1];

/**
 * elementsToShow returns all the kept elements, or else the touched ones and those near the last access.
 * @param {TraceArray} array @param {Map<number, Touched>} touched @param {boolean} whole
 */
function elementsToShow(array, touched, whole) {
  const fields = array.fields.length, kept = Math.ceil(array.initial.length / fields);
  const run = Math.ceil(NEARBY_CELLS / fields), near = Math.min(elementOf(array, lastAccess(array)?.cell ?? 0), kept - 1);
  const from = Math.max(near - near % run, 0);
  const context = whole ? range(0, kept) : touched.size >= NEARBY_CELLS ? [] : range(from, Math.min(from + run, kept));
  const cells = [...touched].filter(([, t], i) => i < MOST_CELLS && t.events.length > 0 || i < WHOLE_CELLS || t.conflict || t.events.includes(state.chosen));
  return [...new Set([...context, ...cells.map(([cell]) => elementOf(array, cell))])].sort((a, b) => a - b);
}

/** @param {TraceArray} array @param {Map<number, Touched>} touched @param {Set<TraceArray>} expanded */
function arrayBlock(array, touched, expanded) {
  const long = array.initial.length > WHOLE_CELLS, fields = array.fields.length;
  const elements = elementsToShow(array, touched, !long || expanded.has(array));
  const gap = () => html('span', 'gap', '…');
  const rows = elements.length > 0 && array.fields.map((name, field) => {
    const width = cellWidth(array, field);
    const row = html('div', 'cells', elements.map((element, i) => {
      const cell = element * fields + field;
      return [element > (elements[i - 1] ?? -1) + 1 && gap(), memoryCell(array, cell, width, touched.get(cell))];
    }), elements.at(-1) < array.length - 1 && gap());
    row.style.setProperty('--width', String(width));
    return [name && html('div', 'field', name), row];
  });
  const notes = [`length ${grouped(array.length)}`, array.born === NONE ? 'input' : `made in step ${array.born}`];
  if (array.initial.length < array.length * fields) {
    notes.push(array.initial.length ? `first ${grouped(array.initial.length)} cells kept` : 'only accesses kept');
  }
  function toggle() {
    if (!expanded.delete(array)) expanded.add(array);
    render();
  }
  return html('div', 'array', html('h3', '', html('span', 'label', array.label), html('span', 'hint', notes.join(', ')),
    long && button('link', toggle, expanded.has(array) ? 'fewer' : 'more')), rows);
}

function memoryPanel() {
  const box = byId('memory'), finder = inputById('find-array'), expanded = new Set();
  const fixed = trace.arrays.length <= FIXED_ARRAYS;
  /** @param {TraceArray} array */
  const idle = array => Number(!array.accesses.length && !array.history.size);
  const inOrder = [...trace.arrays].sort((a, b) => idle(a) - idle(b) || a.born - b.born);
  /** @type {TraceEvent[]} */
  let followed;

  /** @param {TraceArray[]} arrays @param {Map<TraceArray, Map<number, Touched>>} touched */
  function byRelevance(arrays, touched) {
    /** @param {TraceArray} array */
    function rank(array) {
      const cells = [...touched.get(array)?.values() ?? []];
      if (!cells.length) return Math.max(lastAccess(array)?.step ?? NONE, array.born);
      if (cells.every(t => !t.events.length && !t.changed)) return state.step + 0.5;
      return state.step + (cells.some(t => t.conflict) ? 3 : array === trace.arrays[state.chosen?.array] ? 2 : 1);
    }
    return arrays.map(array => ({array, rank: rank(array)})).sort((a, b) => b.rank - a.rank).map(({array}) => array);
  }

  function draw() {
    const touched = touchedCells(), sought = finder.value.toLowerCase();
    const made = inOrder.filter(a => (a.born <= state.step || touched.has(a)) && a.label.toLowerCase().includes(sought));
    const shown = fixed ? made : byRelevance(made, touched).slice(0, MOST_ARRAYS), top = box.scrollTop;
    fill(box, shown.map(array => arrayBlock(array, touched.get(array) ?? new Map(), expanded)),
      !made.length && html('p', 'hint', sought ? 'No array of that name has been made so far.' : 'No arrays so far.'),
      made.length > shown.length && html('p', 'hint', `${plural(made.length - shown.length, 'more array')}, none used more recently: find one by its name.`));
    // Only a move scrolls, so that expanding an array leaves it in view.
    const moved = followed !== state.events;
    followed = state.events;
    box.scrollTop = moved && !fixed ? 0 : top;
    /** @type {HTMLElement} */
    const cell = box.querySelector('[data-chosen]') ?? box.querySelector('.conflict, .write, .read, .changed');
    if (moved && cell) reveal(box, cell, cell, cell.closest('.array').querySelector('h3').offsetHeight);
  }

  finder.hidden = fixed;
  finder.oninput = draw;
  finder.onkeydown = e => e.key === 'Enter' && finder.blur();
  return draw;
}
