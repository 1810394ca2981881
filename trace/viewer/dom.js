// Helpers for building the page. Strings become text nodes, and never markup.

/** @param {string} id */
const byId = id => document.getElementById(id);
/** @param {string} id */
const inputById = id => /** @type {HTMLInputElement} */ (byId(id));
/** @param {string} id */
const canvasById = id => /** @type {HTMLCanvasElement} */ (byId(id));
/** @param {Record<string, unknown>} flags */
const classes = flags => Object.keys(flags).filter(name => flags[name]).join(' ');
/** @param {number} x @param {number} least @param {number} most */
const clamp = (x, least, most) => Math.max(least, Math.min(x, most));
const grouped = new Intl.NumberFormat('en-GB').format;
/** @param {number} n @param {string} noun */
const plural = (n, noun) => `${grouped(n)} ${noun}${n === 1 ? '' : 's'}`;
/** @param {number} from @param {number} end */
const range = (from, end) => Array.from({length: Math.max(end - from, 0)}, (_, i) => from + i);
/** @param {number[]} numbers */
const greatest = (numbers, least = 0) => numbers.reduce((a, b) => Math.max(a, b), least);

/**
 * fill replaces an element's children. It flattens lists, and skips what a false condition left.
 * @template {Element} E @param {E} element @param {...Child} children
 */
function fill(element, ...children) {
  element.replaceChildren();
  /** @param {Child} child */
  function add(child) {
    if (Array.isArray(child)) child.forEach(add);
    else if (child || child === 0) element.append(child instanceof Node ? child : String(child));
  }
  add(children);
  return element;
}

/** @param {string} tag @param {string} className @param {...Child} children */
function html(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  return fill(element, children);
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {...Child} children */
function svg(tag, attributes, ...children) {
  const element = /** @type {SVGElement} */ (document.createElementNS(byId('graph').namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return fill(element, children);
}

/** @param {string} className @param {() => void} onclick @param {...Child} children */
function button(className, onclick, ...children) {
  return Object.assign(html('button', className, ...children), {onclick});
}

/**
 * reveal scrolls a box, and not the page, if the elements from first to last are out of its view.
 * The heading is the height of whatever sticks to its top.
 * @param {HTMLElement} box @param {HTMLElement} first
 */
function reveal(box, first, last = first, heading = 0) {
  if (!first) return;
  const top = first.offsetTop - heading, bottom = last.offsetTop + last.offsetHeight;
  if (top < box.scrollTop || bottom > box.scrollTop + box.clientHeight) {
    box.scrollTop = Math.min(top, (top + bottom - box.clientHeight) / 2);
  }
}

/**
 * blank clears a canvas, and returns a context that draws in CSS pixels.
 * @param {HTMLCanvasElement} canvas @param {number} width @param {number} height
 */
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
