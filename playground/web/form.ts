// The fields of the input. Those of the page's own have data-flag; the rest follow the program.

import {button, byId, grouped, make} from './dom';
import type {Draft} from './draft';
import type {Catalogue, Description, Field} from './protocol';

type Control = HTMLInputElement | HTMLSelectElement;

const isBox = (control: Control): control is HTMLInputElement => control.type === 'checkbox';

export class Form {
  private readonly element = byId('input', HTMLFormElement);
  private description?: Description;

  constructor(private readonly catalogue: Catalogue, private readonly draft: () => Draft, private readonly changed: () => void) {
    byId('model', HTMLSelectElement).append(...catalogue.models.map(model => new Option(model)));
    for (const [flag, placeholder] of Object.entries(catalogue.defaults)) {
      this.element.querySelector(`[data-flag="${flag}"]`)?.setAttribute('placeholder', placeholder);
    }
    this.element.addEventListener('input', ({target}) => {
      const control = target as Control, value = isBox(control) ? (control.checked ? 'true' : '') : control.value;
      const [values, name] = this.slot(control);
      if (value) values.set(name, value);
      else values.delete(name);
      changed();
    });
  }

  private slot({dataset}: Control): [Map<string, string>, string] {
    return dataset.arg === undefined ? [this.draft().flags, dataset.flag ?? ''] : [this.draft().args, dataset.arg];
  }

  get takesGraph() {
    return this.description?.fields.some(f => f.kind === 'graph');
  }

  /** describe keeps the fields, and so the focus, unless the program needs others. */
  describe(description: Description) {
    if (JSON.stringify(description) === JSON.stringify(this.description)) return;
    this.description = description;
    this.show();
  }

  show() {
    const {args, files} = this.draft();
    const fields = (this.description?.fields ?? []).filter(f => f.name !== 'n' || f.suggestion !== '{n}' || args.has('n'));
    const isMain = (f: Field) => f.kind !== 'arg' || !f.default || f.default.startsWith('from ');
    byId('fields', HTMLElement).replaceChildren(...fields.filter(isMain).map(labelled));
    byId('parameters', HTMLElement).replaceChildren(...fields.filter(f => !isMain(f)).map(labelled));
    byId('parameters-box', HTMLElement).hidden = fields.every(isMain);
    byId('reading-box', HTMLElement).hidden = !this.takesGraph;
    byId('sizes', HTMLInputElement).placeholder = this.description?.sizes ?? '';
    byId('own-model', HTMLElement).textContent = this.description ? `(${this.description.model})` : 'its own';
    byId('graphs', HTMLElement).replaceChildren(
      ...[...files.keys()].map(name => new Option('your file', name)),
      ...this.catalogue.families.map(family => new Option(family.summary, family.spec)));
    byId('files', HTMLElement).replaceChildren(...[...files].map(([name, bytes]) =>
      make('li', {}, make('code', {}, name), ` ${grouped(bytes.length)} bytes `, button('Remove', () => this.remove(name)))));
    this.element.querySelectorAll<Control>('input, select').forEach(control => this.fill(control));
  }

  private remove(name: string) {
    const {files, flags} = this.draft();
    files.delete(name);
    if (flags.get('graph') === name) flags.delete('graph');
    this.show();
    this.changed();
  }

  /** fill also unfolds the control, as a link must not set what its reader cannot see. */
  private fill(control: Control) {
    const [values, name] = this.slot(control), value = values.get(name) ?? '';
    if (control instanceof HTMLSelectElement && ![...control.options].some(option => option.value === value)) control.add(new Option(value));
    if (isBox(control)) control.checked = value !== '';
    else control.value = value;
    if (value) control.closest('details')?.setAttribute('open', '');
  }
}

function labelled(field: Field): HTMLElement {
  const placeholder = field.suggestion ?? field.default ?? '';
  const control: HTMLElement = field.choices
    ? make('select', {}, new Option(`${placeholder}, by default`, ''), ...field.choices.map(choice => new Option(choice)))
    : make('input', {placeholder, spellcheck: false, autocapitalize: 'off'});
  control.dataset[field.kind === 'arg' ? 'arg' : 'flag'] = field.name;
  if (field.kind === 'graph') control.setAttribute('list', 'graphs');
  else if (field.type?.startsWith('[]')) control.setAttribute('list', 'arrays');
  const wide = field.kind === 'graph' || field.type?.startsWith('[]');
  return make('label', {className: wide ? 'wide' : ''}, make('span', {}, field.name, field.type && !field.choices && make('small', {}, ` ${field.type}`)), control);
}
