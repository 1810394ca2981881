// Elements are made from properties and text nodes, so users' text is never markup.

export type Child = Node | string | false | undefined;

export const present = (children: Child[]) => children.filter((child): child is Node | string => Boolean(child));

export function make<K extends keyof HTMLElementTagNameMap>(tag: K, properties: Partial<HTMLElementTagNameMap[K]> = {}, ...children: Child[]) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...present(children));
  return element;
}

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page lacks #${id}`);
  return element;
}

export const button = (label: string, onclick: () => void, className = '') => make('button', {type: 'button', onclick, className}, label);

export const grouped = (x: number) => x.toLocaleString('en-GB');

/** notify replaces the message above the editor. Without one, it hides it. */
export function notify(...message: Child[]) {
  const notice = byId('notice', HTMLElement);
  notice.replaceChildren(...present(message).length ? [make('div', {}, ...message), button('Dismiss', () => notify())] : []);
}
