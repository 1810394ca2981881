// Processors against the recorded steps near this one.

function gridPanel() {
  const view = byId('grid-view'), canvas = canvasById('grid'), HEAD = 14, ROW = 14, FIXED_ROWS = 32;
  const left = clamp(6 * greatest(trace.processors.map(name => name.length)) + 12, 36, 110);
  let first = 0, cellWidth = 0, rowHeight = 0;
  /** @type {{step: number, events: TraceEvent[]}[]} */
  let columns = [];
  /** @type {number[]} */
  let rows = [];

  fill(byId('ops'), Object.entries(OPS).map(([name, {letter, colour}]) => {
    const swatch = html('b', '', letter);
    Object.assign(swatch.style, {background: colour, color: INK});
    return [html('span', '', swatch, name), ' '];
  }));

  function arrange() {
    const width = view.clientWidth - left;
    cellWidth = clamp(Math.floor(width / Math.max(trace.steps.length, 1)), 13, 40);
    const count = Math.max(Math.floor(width / cellWidth), 1), margin = count >> 3;
    if (state.index < first + margin || state.index >= first + count - margin) first = state.index - (count >> 1);
    first = clamp(first, 0, trace.steps.length - count);
    columns = trace.steps.slice(first, first + count).map(({step}) => ({step, events: eventsIn(step)}));
    rows = trace.processors.length <= FIXED_ROWS ? range(0, trace.processors.length) :
      [...new Set(columns.flatMap(c => c.events.map(e => e.processor)))].sort((a, b) => a - b);
    const fitting = (view.clientHeight - HEAD) / Math.max(rows.length, 1);
    rowHeight = inputById('fit').checked ? Math.min(fitting, ROW) : clamp(Math.floor(fitting), 11, 22);
    byId('grid-extent').style.height = `${Math.floor(HEAD + rows.length * rowHeight)}px`;
    const top = rows.indexOf(state.chosen?.processor) * rowHeight, height = view.clientHeight - HEAD;
    if (top < view.scrollTop || top + rowHeight > view.scrollTop + height) view.scrollTop = top - height / 2;
  }

  /** @param {CanvasRenderingContext2D} pen @param {TraceEvent} event @param {number} x @param {number} y */
  function paintEvent(pen, event, x, y) {
    const conflict = conflictEvents.has(event), {colour, letter} = opOf(event), gap = rowHeight > 4 ? 1 : 0;
    pen.fillStyle = conflict ? CONFLICT : colour;
    pen.fillRect(x, y, cellWidth - 1, rowHeight - gap);
    pen.fillStyle = conflict ? '#fff' : INK;
    if (rowHeight >= 10) pen.fillText(conflict ? '✖' + (cellWidth > 22 ? letter : '') : letter, x + (cellWidth - 1) / 2, y + rowHeight / 2);
    if (event === state.chosen) pen.strokeRect(x, y, cellWidth - 1, rowHeight - gap);
  }

  function paint() {
    const width = view.clientWidth, height = view.clientHeight, pen = blank(canvas, width, height);
    Object.assign(canvas.style, {width: `${width}px`, height: `${height}px`});
    /** @param {number} column */
    const xOf = column => left + column * cellWidth;
    const now = xOf(state.index - first);
    const tops = new Map(rows.map((processor, row) => /** @type {const} */ ([processor, HEAD + row * rowHeight - view.scrollTop]))
      .filter(([, y]) => y + rowHeight > HEAD && y < height));
    if (!columns.length) return;
    pen.fillStyle = NOW;
    pen.fillRect(now, 0, cellWidth - 1, height);
    pen.strokeStyle = INK;
    pen.lineWidth = 2;
    pen.textAlign = 'center';
    columns.forEach(({events}, column) => {
      for (const event of events) if (tops.has(event.processor)) paintEvent(pen, event, xOf(column), tops.get(event.processor));
    });
    pen.textAlign = 'right';
    pen.fillStyle = FAINT;
    let free = 0;
    for (const [processor, y] of tops) {
      if (y < free) continue;
      pen.fillText(trace.processors[processor], left - 5, y + Math.max(rowHeight, 10) / 2, left - 7);
      free = y + 10;
    }
    pen.clearRect(0, 0, width, HEAD);
    pen.textAlign = 'center';
    const labelWidth = pen.measureText(String(columns.at(-1).step)).width + 8, every = Math.ceil(labelWidth / cellWidth);
    columns.forEach(({step}, column) => {
      const x = xOf(column);
      if ((first + column) % every === 0 && Math.abs(x - now) >= labelWidth) pen.fillText(String(step), x + cellWidth / 2, HEAD / 2);
      // A dotted line stands for the steps that a filter emptied.
      if (step > columns[column - 1]?.step + 1) for (let y = HEAD; y < height; y += 4) pen.fillRect(x - 1, y, 1, 2);
    });
    const tab = Math.max(labelWidth, cellWidth + 1), middle = Math.min(now + (cellWidth - 1) / 2, width - tab / 2);
    pen.fillStyle = INK;
    pen.fillRect(middle - tab / 2, 0, tab, HEAD - 1);
    pen.fillRect(now - 1, 0, 1, height);
    pen.fillRect(now + cellWidth - 1, 0, 1, height);
    pen.fillStyle = '#fff';
    pen.fillText(String(state.step), middle, HEAD / 2);
  }

  /** @param {MouseEvent} e */
  function under(e) {
    const column = columns[Math.floor((e.offsetX - left) / cellWidth)];
    const processor = e.offsetY >= HEAD ? rows[Math.floor((e.offsetY - HEAD + view.scrollTop) / rowHeight)] : NONE;
    return {step: column?.step, event: column?.events.find(x => x.processor === processor)};
  }

  canvas.onclick = e => {
    const {step, event} = under(e);
    if (event) goToEvent(event); else if (step !== undefined) goToStep(step);
  };
  canvas.onmousemove = e => {
    const {step, event} = under(e);
    canvas.title = event ? `step ${step}: processor ${trace.processors[event.processor]} ${describe(event)}` : '';
  };
  view.onscroll = paint;
  byId('fit').onchange = render;
  return () => {
    arrange();
    paint();
  };
}
