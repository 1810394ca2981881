// Variables' values as text, with their slices looked up in memory.

const MOST_ELEMENTS = 32, MOST_INNER = 6; // of a slice, and of one within it

const arraysBySerial = new Map(trace.arrays.map(array => [array.serial, array]));

/**
 * sliceOf reads a value such as "a#7[0:3]". The array is missing if it was not kept.
 * @param {string} value @returns {Slice | undefined}
 */
function sliceOf(value) {
  const found = /#(\d+)\[(\d+):(\d+)\]$/.exec(value);
  return found ? {array: arraysBySerial.get(Number(found[1])), from: Number(found[2]), to: Number(found[3])} : undefined;
}

/**
 * structText nests texts by their fields' paths, as in "{N: 3, Out: {Offset: …}}".
 * @param {string[]} paths @param {string[]} texts @returns {string}
 */
function structText(paths, texts) {
  if (!paths[0]?.startsWith('.')) return texts[0];
  const fields = groupBy(range(0, paths.length), i => paths[i].split('.')[1]);
  return `{${[...fields].map(([name, leaves]) =>
    `${name}: ${structText(leaves.map(i => paths[i].slice(name.length + 1)), leaves.map(i => texts[i]))}`).join(', ')}}`;
}

/** @param {TraceArray} array @param {number} cell */
const valueBefore = (array, cell) => valueAfter(array, cell, state.step - 1) ?? '?';

/**
 * valueText writes a scalar, or a slice's first elements as they are before this step.
 * @param {string} value @param {number} depth of slices around it @returns {string}
 */
function valueText(value, depth = 0) {
  const slice = sliceOf(value);
  if (!slice) return depth ? brief(value) : value;
  const {array, from, to} = slice, fields = array?.fields.length;
  if (!array?.initial.length || depth > 1) return '[…]';
  const end = Math.min(to, from + (depth ? MOST_INNER : MOST_ELEMENTS), Math.ceil(array.initial.length / fields));
  // The fields' names are left to the variable's note, and an element stays on one line.
  const elements = range(from, end).map(i => range(i * fields, (i + 1) * fields).map(cell => valueText(valueBefore(array, cell), depth + 1)))
    .map(texts => array.fields[0] ? `{${texts.join(',\u00a0')}}` : texts[0]);
  return `[${[...elements, ...end < to ? ['…'] : []].join(', ')}]`;
}

/**
 * leavesOf returns a binding's scalars and slices. A shared one is read from its cell.
 * @param {Binding} binding @returns {Leaf[]}
 */
function leavesOf({variable, values}) {
  const {fields, shared = []} = trace.variables[variable];
  return fields.map((path, i) => {
    if (!shared.includes(i)) return {path, value: values[i] ?? '?', shared: false};
    const cell = sliceOf(values[i] ?? '')?.array;
    return {path, value: cell ? valueBefore(cell, 0) : '?', shared: true};
  });
}
