// The source, in a pane for each stretch of it that processors are in.

const LINE_HEIGHT = 17, LEAST_PANE = 100, MOST_PANES = 3;

/**
 * markColumns returns a line with the token at each column marked. Columns count bytes, from 1.
 * @param {string} line @param {Iterable<number>} columns @param {boolean} [unindent]
 */
function markColumns(line, columns, unindent) {
  const bytes = new TextEncoder().encode(line), parts = [];
  let done = unindent ? line.length - line.trimStart().length : 0;
  for (const column of [...columns].filter(c => c > 0).sort((a, b) => a - b)) {
    const at = new TextDecoder().decode(bytes.subarray(0, column - 1)).length;
    const token = /^(?:[\p{L}\p{N}_]+|[-+*/%&|^<>=!:]+|[^])/u.exec(line.slice(at))?.[0];
    if (at < done || !token) continue;
    parts.push(line.slice(done, at), html('mark', '', token));
    done = at + token.length;
  }
  return [...parts, line.slice(done)];
}

// stepsByLine counts, by file and line, the recorded steps in which it was on some call stack.
function stepsByLine() {
  const byLine = () => trace.files.map(() => /** @type {number[]} */ ([]));
  const counts = byLine(), lineSeen = byLine(), placeSeen = new Map();
  for (const {step, place} of trace.events) {
    for (let p = trace.places[place]; p && placeSeen.get(p) !== step; p = trace.places[p.caller]) {
      placeSeen.set(p, step);
      if (lineSeen[p.file][p.line] !== step) counts[p.file][p.line] = (counts[p.file][p.line] ?? 0) + 1;
      lineSeen[p.file][p.line] = step;
    }
  }
  return counts;
}

/** @param {number} file @param {number} line */
function goToLine(file, line) {
  /** @param {TraceEvent} e */
  const within = e => stackOf(e.place).some(p => p.file === file && p.line === line);
  const event = trace.events.find(e => e.step > state.step && within(e)) ?? trace.events.find(within);
  if (event) goToEvent(event);
}

// lineMarks returns the lines that matter in this step, the most important first.
function lineMarks() {
  /** @type {Map<string, Mark>} */
  const marks = new Map();
  /** @param {Place} place */
  function mark({file, line}, wanted = true) {
    const key = `${file}:${line}`;
    if (!marks.has(key)) marks.set(key, {file, line, wanted, processors: 0, columns: new Set(), tags: []});
    return marks.get(key);
  }
  /** @param {Place} place @param {string} text @param {boolean} [wanted] */
  function tag(place, text, wanted) {
    mark(place, wanted).tags.push(text);
    mark(place).columns.add(place.column);
  }
  if (state.frame) mark(state.frame).columns.add(state.frame.column);
  if (state.chosen) mark(trace.places[state.chosen.place]);
  const conflict = trace.conflicts[state.conflict];
  if (conflictIsHere(conflict)) {
    conflict.accesses.forEach((a, side) => tag(trace.places[a.place], SIDES[side] + (a.step === state.step ? '' : ` in step ${a.step}`)));
  }
  if (fault && (state.step === faultEvent?.step || !trace.steps.length)) tag(fault, 'fault');
  for (const event of state.events) {
    const place = trace.places[event.place];
    mark(place).processors++;
    mark(place).columns.add(place.column);
  }
  for (const place of stackOf(state.chosen?.place).slice(1)) mark(place, false).calling = true;
  return [...marks.values()];
}

/**
 * stretchesOf gathers the wanted marks into stretches of at most so many lines.
 * @param {Mark[]} marks @param {number} lines
 */
function stretchesOf(marks, lines) {
  /** @type {Stretch[]} */
  const stretches = [];
  for (const {file, line, processors} of marks.filter(m => m.wanted)) {
    let stretch = stretches.find(s => s.file === file && Math.max(s.to, line) - Math.min(s.from, line) < lines);
    if (!stretch) stretches.push(stretch = {file, from: line, to: line, processors: 0});
    stretch.from = Math.min(stretch.from, line);
    stretch.to = Math.max(stretch.to, line);
    stretch.processors += processors;
  }
  return stretches.length ? stretches : [{file: 0, from: 1, to: 1}];
}

/** @param {number} file @param {number[]} spent */
function sourcePane(file, spent) {
  const rows = sourceLines[file].map((text, i) => {
    const steps = spent[i + 1], bar = html('span', 'spent', steps);
    if (steps) {
      bar.style.setProperty('--share', `${100 * steps / trace.steps.length}%`);
      bar.title = `${grouped(steps)} of the ${plural(trace.steps.length, 'recorded step')}`;
    }
    const number = Object.assign(html('span', 'number', i + 1), {onclick: () => goToLine(file, i + 1)});
    return html('div', 'line', bar, number, html('span', 'count'), html('code', '', text));
  });
  const box = html('div', 'scroll', html('div', 'lines', rows));
  /** @type {Mark[]} */
  let marked = [];
  let top = 0;

  /** @param {Mark} mark */
  function paint({line, processors, calling, columns = new Set(), tags = []}) {
    const row = rows[line - 1];
    if (!row) return;
    const atLeast = activeIn(state.step) > state.events.length ? '≥' : '';
    row.className = classes({line: true, current: processors, calling, troubled: tags.length});
    fill(row.children[2], processors ? `▶${atLeast}${processors}` : calling && 'calls');
    fill(row.children[3], markColumns(sourceLines[file][line - 1], columns), tags.map(text => html('span', 'tag', text)));
  }

  return {
    element: html('div', 'pane column', html('div', 'file', trace.files[file].name), box),
    // A box forgets how far it was scrolled when it leaves the page.
    remember: () => top = box.scrollTop,
    /** @param {Mark[]} marks */
    mark(marks) {
      for (const {line} of marked) paint({line});
      (marked = marks.filter(m => m.file === file)).forEach(paint);
    },
    /** @param {Stretch} stretch */
    scrollTo({from, to}) {
      box.scrollTop = top;
      /** @param {number} line */
      const row = line => rows[clamp(line - 1, 0, rows.length - 1)];
      reveal(box, row(from - 1), row(to + 1));
      const token = row(from).querySelector('mark');
      box.scrollLeft = token ? token.offsetLeft + token.offsetWidth + 16 - box.clientWidth : 0;
    },
  };
}

function sourcePanel() {
  const box = byId('source'), spent = stepsByLine();
  /** @type {Map<string, ReturnType<typeof sourcePane>>} */
  const panes = new Map();
  /** @type {ReturnType<typeof sourcePane>[]} */
  let shown = [];
  return () => {
    const marks = lineMarks(), height = box.parentElement.clientHeight - 50;
    const room = clamp(Math.floor(height / LEAST_PANE), 1, MOST_PANES);
    /** @type {Stretch[]} */
    let stretches;
    for (let count = 1; count <= room; count++) {
      stretches = stretchesOf(marks, Math.max(height / count / LINE_HEIGHT - 4, 1));
      if (stretches.length <= count) break;
    }
    const rest = stretches.splice(room);
    stretches.sort((a, b) => a.file - b.file || a.from - b.from);
    const next = stretches.map(({file}, i) => {
      const key = `${file}:${i - stretches.findIndex(s => s.file === file)}`;
      if (!panes.has(key)) panes.set(key, sourcePane(file, spent[file]));
      return panes.get(key);
    });
    shown.forEach(pane => pane.remember());
    if (next.length !== shown.length || next.some((pane, i) => pane !== shown[i])) fill(box, next.map(pane => pane.element));
    shown = next;
    fill(byId('elsewhere'), rest.length > 0 && 'Also at', rest.map(({file, from: line, processors}) =>
      button('link', () => showPlace({file, line, column: 0}), shortPosition({file, line}), processors > 0 && ` ▶${processors}`)));
    shown.forEach(pane => pane.mark(marks));
    shown.forEach((pane, i) => pane.scrollTo(stretches[i]));
  };
}
