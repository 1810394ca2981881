// The input graph, coloured by an array with an element for each vertex.

const CANVAS = 400;

// Few values differ in shape as well as colour, and many differ in lightness.
const KINDS = Object.entries({'#ffffff': 0, '#0072b2': 4, '#e69f00': 6, '#009e73': 5, '#cc79a7': 3})
  .map(([colour, corners]) => ({colour, corners, dark: colour === '#0072b2'}));
/** @type {Look} */
const UNKNOWN = {colour: '#dde1e6', corners: 0};

/** @param {number} share */
function shade(share) {
  const stops = [[255, 247, 188], [127, 205, 187], [29, 145, 192], [8, 29, 88]];
  const at = share * (stops.length - 1), i = Math.min(Math.floor(at), stops.length - 2);
  return {colour: `rgb(${stops[i].map((x, c) => Math.round(x + (stops[i + 1][c] - x) * (at - i)))})`, corners: 0, dark: share > 0.6};
}

/**
 * outline returns the path of a regular polygon, or of a circle if it has no corners.
 * @param {number} corners @param {number} r
 */
function outline(corners, r) {
  if (!corners) return `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  const reach = r * (corners <= 4 ? 1.25 : 1.1), angles = range(0, corners).map(i => Math.PI * (2 * i + 1) / corners);
  return `M${angles.map(a => `${reach * Math.sin(a)} ${reach * Math.cos(a)}`).join('L')}Z`;
}

/**
 * looksOf gives a look to every value that a colouring ever has, so that none changes its
 * meaning. Shades go by rank, as one "infinity" would flatten a scale.
 * @param {Colouring} colouring
 */
function looksOf({arrays, suffix}) {
  /** @type {Set<string>} */
  const values = new Set();
  for (const array of arrays) {
    array.initial.forEach((value, cell) => {
      if (array.fields[cell % array.fields.length] !== suffix) return;
      values.add(value);
      array.history.get(cell)?.forEach(change => values.add(change.value));
    });
  }
  if (values.has('true')) values.add('false');
  const sorted = [...values].sort((a, b) => Number(a) - Number(b) || (a < b ? -1 : 1));
  return new Map(sorted.map((value, i) => [value, sorted.length <= KINDS.length ? KINDS[i] : shade(i / (sorted.length - 1))]));
}

/**
 * colouringsOf returns a choice for each name and field, with its arrays in order of birth.
 * @param {number} n
 */
function colouringsOf(n) {
  /** @type {Map<string, Colouring>} */
  const choices = new Map();
  for (const array of trace.arrays.filter(a => a.length === n && a.initial.length).sort((a, b) => a.born - b.born)) {
    for (const suffix of array.fields) {
      const name = array.name || array.label, text = name + suffix;
      if (!choices.has(text)) choices.set(text, {text, name, suffix, arrays: []});
      choices.get(text).arrays.push(array);
    }
  }
  return [...choices.values()];
}

/**
 * arcPath bends an arc that would hide its reverse, or run through another vertex. A bow is the
 * least bend, as a share of the length.
 * @param {Point[]} points @param {number} v @param {number} w @param {number} radius @param {boolean} twoWay
 */
function arcPath(points, v, w, radius, twoWay, bow = 0) {
  const [x, y] = points[v], dx = points[w][0] - x, dy = points[w][1] - y, length = Math.hypot(dx, dy);
  if (!length) return `M${x - radius} ${y}a${0.7 * radius} ${0.7 * radius} 0 1 1 ${radius} ${-radius}`;
  const blocked = points.some(([px, py], u) => {
    const along = ((px - x) * dx + (py - y) * dy) / length, aside = Math.abs((px - x) * dy - (py - y) * dx) / length;
    return u !== v && u !== w && along > 0 && along < length && aside < radius / 2;
  });
  const bend = Math.max((blocked ? 3.2 * radius : twoWay ? 0.7 * radius : 0) / length, bow), via = [x + dx / 2 + bend * dy, y + dy / 2 - bend * dx];
  /** @param {Point} p */
  const edge = p => p.map((c, axis) => c + (via[axis] - c) * (radius + 1) / Math.hypot(via[0] - p[0], via[1] - p[1]));
  return `M${edge(points[v])}Q${via} ${edge(points[w])}`;
}

/**
 * drawGraph draws what never changes. It returns the parts of each vertex, and what shows the added arcs.
 * @param {Drawing} drawing
 */
function drawGraph({names, arcs, source}) {
  const n = names.length, points = layOut(n, arcs, source).map(p => p.map(x => x * CANVAS));
  const nearest = points.map((p, v) => Math.min(...points.map((q, w) => v === w ? CANVAS : Math.hypot(p[0] - q[0], p[1] - q[1]))));
  const radius = clamp(0.3 * nearest.sort((a, b) => a - b)[n >> 3], 4, 16), margin = 2 * radius + 4;
  const dense = arcs.length > 300, head = clamp(0.65 * radius, 4, 8), known = new Set(arcs.map(String));
  const beneath = radius >= 9 && names.some(name => name.length > 4); // long names go under their vertices, given room
  const vertices = points.map((point, v) => {
    const letters = [...names[v]], text = letters.length > 8 ? [...letters.slice(0, 4), '…', ...letters.slice(-3)].join('') : names[v];
    const label = beneath ? {class: 'beside', y: radius + 7, 'font-size': 9} : {'font-size': radius * Math.min(1, 2.7 / text.length)};
    const parts = {
      title: svg('title', {}),
      ring: svg('circle', {class: 'ring', r: 1.3 * radius + 2}),
      shape: svg('path', {class: 'shape'}),
      name: svg('text', label, text),
      value: svg('text', {class: 'beside value', x: 1.2 * radius, y: -1.2 * radius, 'font-size': 0.75 * radius}),
    };
    return {...parts, group: svg('g', {transform: `translate(${point})`}, Object.values(parts))};
  });
  byId('graph').setAttribute('viewBox', [-margin, -margin, CANVAS + 2 * margin, CANVAS + 2 * margin].join(' '));
  /** @param {string} id */
  const marker = id => svg('marker', {id, viewBox: '0 0 10 10', refX: 9, refY: 5, markerWidth: head, markerHeight: head, markerUnits: 'userSpaceOnUse', orient: 'auto'},
    svg('path', {d: 'M0 1L10 5L0 9Z'}));
  /** @param {Arc} arc @param {string} kind @param {number} bow */
  const line = ([v, w], kind, bow) => svg('path', {
    class: `arc ${kind}`, 'data-from': v, 'data-to': w, 'marker-end': `url(#${kind}-arrow)`, d: arcPath(points, v, w, radius, known.has(`${w},${v}`), bow),
  });
  const added = svg('g', {});
  fill(byId('graph'), marker('given-arrow'), marker('added-arrow'), added,
    svg('g', {'stroke-width': dense ? 0.4 : 1}, arcs.map(arc => line(arc, 'given', 0))), vertices.map(vertex => vertex.group));
  return {vertices, radius, drawAdded: addedArcs(added, arc => line(arc, 'added', 0.15))};
}

/**
 * singleOut fades the arcs that do not meet a vertex, as a dense graph's cannot be followed otherwise.
 * @param {number} v
 */
function singleOut(v) {
  for (const arc of byId('graph').querySelectorAll('path')) {
    if (!arc.matches('.arc')) continue;
    const meets = [arc.dataset.from, arc.dataset.to].includes(String(v));
    arc.classList.toggle('meets', meets);
    arc.classList.toggle('faded', v !== NONE && !meets);
  }
}

/** @param {Map<string, Look>} looks */
function legendOf(looks) {
  const all = [...looks], count = Math.min(all.length, 7);
  return range(0, count).map(i => {
    const [value, {colour, corners}] = all[Math.round(i * (all.length - 1) / Math.max(count - 1, 1))];
    return [html('span', '', svg('svg', {viewBox: '-8 -8 16 16'}, svg('path', {class: 'shape', d: outline(corners, 6), fill: colour})), value), ' '];
  });
}

function graphPanel() {
  if (!trace.graph) return () => {};
  const panel = byId('graph-panel'), selector = /** @type {HTMLSelectElement} */ (byId('colour')), {names} = trace.graph, n = names.length;
  panel.hidden = false;
  panel.parentElement.classList.add('with-graph');
  const {vertices, radius, drawAdded} = drawGraph({...trace.graph, arcs: trace.graph.arcs ?? []}), choices = colouringsOf(n);
  fill(selector, choices.map(choice => html('option', '', choice.text)), html('option', '', 'nothing'));
  const asked = choices.findIndex(choice => choice.name === trace.graph.colour);
  selector.selectedIndex = asked === NONE ? Math.max(choices.findIndex(c => c.arrays.some(a => a.history.size)), 0) : asked;
  vertices.forEach(({group}, v) => Object.assign(group, {onmouseenter: () => singleOut(v), onmouseleave: () => singleOut(NONE)}));
  /** @param {TraceArray} array */
  const byVertex = array => array?.length === n || array?.length === n + 1 && array.name.endsWith('.Offset');

  function draw() {
    drawAdded();
    const choice = choices[selector.selectedIndex];
    const array = choice?.arrays.findLast(a => a.born <= state.step), looks = choice ? choice.looks ??= looksOf(choice) : new Map();
    const accesses = groupBy(state.events.filter(e => byVertex(trace.arrays[e.array])), e => elementOf(trace.arrays[e.array], e.cell));
    vertices.forEach((vertex, v) => {
      const value = array && valueAfter(array, v * array.fields.length + array.fields.indexOf(choice.suffix), state.step);
      const look = looks.get(value) ?? UNKNOWN, events = accesses.get(v) ?? [], write = events.some(e => e.op === 'write');
      const title = [
        `vertex ${names[v]} (index ${v})${value ? `: ${choice.text} is ${value}` : ''}`,
        ...events.slice(0, 20).map(e => `processor ${trace.processors[e.processor]} ${describe(e)}`),
      ].join('\n');
      const aside = events.length && !events.some(e => trace.arrays[e.array] === array);
      if (vertex.title.textContent === title) return;
      vertex.title.textContent = title;
      vertex.group.setAttribute('class', classes({vertex: true, read: events.length && !write, write, aside}));
      vertex.shape.setAttribute('d', outline(look.corners, radius));
      vertex.shape.setAttribute('fill', look.colour);
      vertex.name.setAttribute('fill', look.dark ? '#fff' : INK);
      vertex.value.textContent = looks.size > KINDS.length && value?.length <= 5 ? value : '';
    });
    let note = array?.label !== array?.name && array.label;
    if (choice && !array) note = `not made until step ${choice.arrays[0].born}`;
    if (asked === NONE && trace.graph.colour) note = `${trace.graph.colour} is not among the kept arrays of length ${n}`;
    fill(byId('legend'), legendOf(looks), note && html('b', '', note),
      html('div', 'hint', 'Ring: its index is read (dashed) or written (solid) now; thin if in another array. Point at a vertex for its arcs.'));
  }

  selector.onchange = draw;
  byId('enlarge').onclick = () => byId('enlarge').textContent = panel.classList.toggle('large') ? 'Shrink' : 'Enlarge';
  return draw;
}
