// The chosen processor's variables before this step, in the call that the source shows.

const INLINE_FIELDS = 3; // a struct of more can be unfolded

/**
 * bindingsOf returns an event's variables by name, the last declared first, without those that are shadowed.
 * @param {TraceEvent | undefined} event
 */
function bindingsOf(event) {
  /** @type {Map<string, Binding>} */
  const bindings = new Map();
  for (let binding = trace.bindings[event?.binding]; binding; binding = trace.bindings[binding.outer]) {
    const {name} = trace.variables[binding.variable];
    if (!bindings.has(name)) bindings.set(name, binding);
  }
  return bindings;
}

/**
 * changedSince reports whether a variable is new, or was assigned another value.
 * @param {Binding | undefined} old @param {Binding} now
 */
function changedSince(old, now) {
  if (!old) return true;
  const shared = [old, now].flatMap(binding => trace.variables[binding.variable].shared ?? []);
  return now.values.some((value, i) => value !== old.values[i] && !shared.includes(i));
}

/**
 * leafNote says how long a slice is, of what, and which part of which array unless its name tells.
 * @param {Leaf} leaf @param {string} name
 */
function leafNote({path, value, shared}, name) {
  const slice = sliceOf(value), notes = shared ? ['shared'] : [];
  if (slice) {
    const {array, from, to} = slice, where = array?.label + (to - from === array?.length ? '' : `[${from}:${to}]`);
    notes.push(array?.fields[0] ? `${grouped(to - from)} × {${array.fields.map(field => field.slice(1)).join(', ')}}` : `length ${grouped(to - from)}`);
    if (where !== name + path) notes.push(array?.initial.length ? where : 'not kept');
  }
  return notes.join(', ');
}

/** @param {Child} name @param {string} text @param {string} note */
function variableRow(name, text, note) {
  const value = Object.assign(html('span', 'held', text), {title: text});
  return html('div', 'variable', html('span', 'name', name), html('span', 'contents', value, html('span', 'hint', note)));
}

/** @param {Binding} binding @param {boolean} changed @param {Set<string>} unfolded the names of structs */
function variableRows(binding, changed, unfolded) {
  const {name, type, fields} = trace.variables[binding.variable], leaves = leavesOf(binding);
  const texts = leaves.map(leaf => valueText(leaf.value)), isStruct = fields[0] !== '';
  const folds = isStruct && (fields.length > INLINE_FIELDS || leaves.some(leaf => leafNote(leaf, name))), open = folds && unfolded.has(name);
  function toggle() {
    if (!unfolded.delete(name)) unfolded.add(name);
    render();
  }
  const label = folds ? Object.assign(button('fold', toggle, name), {ariaExpanded: String(open)}) : name;
  const row = variableRow(label, open ? '' : structText(fields, texts), isStruct ? type : leafNote(leaves[0], name));
  row.classList.toggle('changed', changed);
  row.classList.toggle('folded', folds);
  row.title = `${name} ${type}`;
  return [row, open && leaves.map((leaf, i) => variableRow(html('span', 'part', leaf.path), texts[i], leafNote(leaf, name)))];
}

function variablesPanel() {
  /** @type {Set<string>} */
  const unfolded = new Set();
  byId('variables-panel').hidden = !trace.variables.length;
  byId('variables-panel').parentElement.classList.toggle('with-variables', trace.variables.length > 0);

  return () => {
    const {chosen, frame} = state, box = byId('variables'), top = box.scrollTop;
    if (!chosen) return;
    const calling = stackOf(chosen.place).indexOf(frame) > 0, place = calling ? frame : trace.places[chosen.place];
    const event = calling ? lastEarlier(chosen, e => e.op === 'call' && trace.places[e.place] === frame) : chosen;
    const previous = !calling && lastEarlier(chosen, e => trace.places[e.place].caller === place.caller);
    const before = previous && bindingsOf(previous), bindings = [...bindingsOf(event)];
    byId('whose').textContent = `of processor ${trace.processors[chosen.processor]} in ${place.function}, ${calling ? 'as it made the call' : 'before this step'}`;
    fill(box, bindings.map(([name, binding]) => variableRows(binding, Boolean(before) && changedSince(before.get(name), binding), unfolded)),
      !bindings.length && html('p', 'hint', event ? 'None are in scope.' : 'The step that made the call was not recorded.'));
    box.scrollTop = top;
  };
}
