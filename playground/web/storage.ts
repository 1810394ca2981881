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

/** save reports whether the draft is safe. */
export function save(draft: Draft): boolean {
  const text = serialise(draft);
  return [() => sessionStorage, () => localStorage].map(storage => attempt(() => (storage().setItem(currentKey, text), true))).every(Boolean);
}

/** restore throws if there is a draft that it cannot read, which it first puts where saving will spare it. */
export function restore(): Draft | undefined {
  const text = attempt(() => sessionStorage.getItem(currentKey) ?? localStorage.getItem(currentKey));
  try {
    return text ? parse(text) : undefined;
  } catch (error) {
    attempt(() => localStorage.setItem(shelfPrefix + Date.now(), text ?? ''));
    throw error;
  }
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
  return earlier.some(e => serialise(e.draft) === text) || Boolean(attempt(() => {
    localStorage.setItem(shelfPrefix + Date.now(), text);
    earlier.slice(shelfLength - 1).forEach(e => localStorage.removeItem(e.key));
    return true;
  }));
}
