// The list of examples, library programs and earlier drafts.

import {byId, make} from './dom';
import type {Draft} from './draft';
import type {Catalogue} from './protocol';
import {shelved} from './storage';

export class Picker {
  private readonly select = byId('picker', HTMLSelectElement);
  private choices = new Map<string, () => void>();

  constructor(
    private readonly examples: Catalogue['examples'],
    private readonly pickExample: (source: string) => void,
    private readonly pickDraft: (draft: Draft) => void,
  ) {
    this.select.onchange = () => this.choices.get(this.select.value)?.();
  }

  /** show lists the choices, and selects the example with this text, if there is one. */
  show(source: string) {
    const groups = new Map<string, HTMLOptGroupElement>();
    const add = (label: string, name: string, value: string, pick: () => void) => {
      const group = groups.get(label) ?? make('optgroup', {label});
      groups.set(label, group);
      group.append(new Option(name, value));
      this.choices.set(value, pick);
    };
    this.choices = new Map();
    for (const e of this.examples) add(e.group, e.name, e.name, () => this.pickExample(e.source));
    for (const {key, time, draft} of shelved()) {
      const name = /^package (\S{1,40})/m.exec(draft.source)?.[1] ?? 'a draft';
      add('Your earlier drafts', `${name}, ${time.toLocaleString('en-GB', {dateStyle: 'medium', timeStyle: 'medium'})}`, key, () => this.pickDraft(draft));
    }
    this.select.replaceChildren(make('option', {value: '', disabled: true}, 'Your draft'), ...groups.values());
    this.follow(source);
  }

  follow(source: string) {
    this.select.value = this.exampleName(source) ?? '';
  }

  exampleName(source: string) {
    return this.examples.find(e => e.source === source)?.name;
  }
}
