// Helpers for building the page. Strings become text nodes, and never markup.

const byId = id => document.getElementById(id);
const inputById = id => /** @type {HTMLInputElement} */ (byId(id));
const classes = flags => Object.keys(flags).filter(name => flags[name]).join(' ');
const clamp = (x, least, most) => Math.max(least, Math.min(x, most));
const grouped = new Intl.NumberFormat('en-GB').format;
const plural = (n, noun) => `${grouped(n)} ${noun}${n === 1 ? '' : 's'}`;
const range = (from, end) => Array.from({length: Math.max(end - from, 0)}, (_, i) => from + i);
const greatest = (numbers, least = 0) => numbers.reduce((a, b) => Math.max(a, b), least);

// fill replaces an element's children. It flattens lists, and skips what a false condition left.
function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) if (child || child === 0) element.append(child);
  return element;
}

function html(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  return fill(element, children);
}

function svg(tag, attributes, ...children) {
  const element = document.createElementNS(byId('graph').namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return fill(element, children);
}

function button(className, onclick, ...children) {
  return Object.assign(html('button', className, ...children), {onclick});
}

// reveal scrolls a box, and not the page, if the elements from first to last are out of its view.
// The heading is the height of whatever sticks to its top.
function reveal(box, first, last = first, heading = 0) {
  if (!first) return;
  const top = first.offsetTop - heading, bottom = last.offsetTop + last.offsetHeight;
  if (top < box.scrollTop || bottom > box.scrollTop + box.clientHeight) {
    box.scrollTop = Math.min(top, (top + bottom - box.clientHeight) / 2);
  }
}

// blank clears a canvas, and returns a context that draws in CSS pixels.
function blank(canvas, width, height) {
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext('2d');
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = '10px system-ui, sans-serif';
  pen.textBaseline = 'middle';
  return pen;
}

const [INK, FAINT, NOW, CONFLICT] = ['--ink', '--faint', '--now', '--conflict']
  .map(name => getComputedStyle(document.documentElement).getPropertyValue(name));
