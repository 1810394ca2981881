// Keeps drafts in the browser. Each tab has its own, and a new tab starts from the latest.

import {type Draft, parse, serialise} from './draft';

const currentKey = 'pramlab.draft', shelfPrefix = 'pramlab.earlier.';
const shelfLength = 20;

/** A browser may refuse any use of its storage. */
function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** store makes room if it must, by taking the files from the oldest drafts on the shelf. Their programs stay. */
function store(key: string, text: string): boolean {
  const put = () => attempt(() => (localStorage.setItem(key, text), true));
  return put() ?? shelved().reverse().some(({key, draft}) => {
    attempt(() => localStorage.setItem(key, serialise({...draft, files: new Map()})));
    return put();
  });
}

/** The latest draft of all tabs, as this tab last saw it. */
let seen: string | undefined;

/** save reports whether the draft is safe. It shelves the one that another tab has left. */
export function save(draft: Draft): boolean {
  const text = serialise(draft), latest = attempt(() => localStorage.getItem(currentKey));
  if (latest && latest !== seen && latest !== text) attempt(() => shelve(parse(latest)));
  const inTab = attempt(() => (sessionStorage.setItem(currentKey, text), true)), inBrowser = store(currentKey, text);
  if (inBrowser) seen = text;
  return Boolean(inTab) && inBrowser;
}

/** restore throws if there is a draft that it cannot read, which it first puts where saving will spare it. */
export function restore(): Draft | undefined {
  const text = attempt(() => sessionStorage.getItem(currentKey) ?? localStorage.getItem(currentKey));
  seen = text ?? undefined;
  try {
    return text ? parse(text) : undefined;
  } catch (error) {
    store(newShelfKey(), text ?? '');
    throw error;
  }
}

function newShelfKey(): string {
  let time = Date.now();
  while (attempt(() => localStorage.getItem(shelfPrefix + time))) time++;
  return shelfPrefix + time;
}

export interface Shelved { key: string; time: Date; draft: Draft }

/** shelved returns the drafts that were replaced, the latest first. */
export function shelved(): Shelved[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.filter(key => key.startsWith(shelfPrefix)).sort().reverse().flatMap(key =>
    attempt(() => ({key, time: new Date(Number(key.slice(shelfPrefix.length))), draft: parse(localStorage.getItem(key) ?? '')})) ?? []);
}

/** shelve keeps a draft that is about to be replaced, and reports whether it could. */
export function shelve(draft: Draft): boolean {
  const text = serialise(draft), earlier = shelved();
  if (earlier.some(e => localStorage.getItem(e.key) === text)) return true;
  earlier.slice(shelfLength - 1).forEach(e => localStorage.removeItem(e.key));
  return store(newShelfKey(), text);
}
