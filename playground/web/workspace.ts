// The draft, and all that shows or replaces it. It compiles as you type, and runs nothing.

import {byId, make, notify} from './dom';
import {type Draft, fromFragment, inputOf, isLink, mostFileBytes, newDraft, oversized, serialise, toFragment} from './draft';
import {Editor} from './editor';
import type {Engine} from './engine';
import {Form} from './form';
import {Picker} from './picker';
import type {Catalogue, Input, Response} from './protocol';
import {clearResult, setStale} from './results';
import {restore, save, shelve} from './storage';
import {onUpload, read} from './uploads';

const checkDelay = 300, checkLimit = 30000; // ms
const longLink = 8000;
const graphFlags = ['graph', 'source', 'target', 'format', 'columns', 'encoding', 'round', 'undirected', 'reverse'];

const reason = (error: unknown) => error instanceof Error ? error.message : String(error);

export class Workspace {
  draft = newDraft('');
  readonly editor: Editor;
  private readonly form: Form;
  private readonly picker: Picker;
  private timer?: number;
  private checking = false;
  private marked?: string; // the text that the editor's marks are about

  constructor(private readonly catalogue: Catalogue, private readonly checker: Engine, private readonly replaced: () => void) {
    this.editor = new Editor(byId('editor', HTMLElement), byId('legend', HTMLElement), source => {
      this.draft.source = source;
      this.picker.follow(source);
      this.changed();
    });
    this.form = new Form(catalogue, () => this.draft, () => this.changed());
    this.picker = new Picker(catalogue.examples, source => this.replace(this.withOwnGraph(source)), draft => this.replace(draft));
    onUpload(files => void this.upload(files));
    addEventListener('hashchange', () => void this.openLink());
    byId('share', HTMLButtonElement).onclick = () => void this.share();
  }

  async start() {
    let draft;
    try {
      draft = restore();
    } catch (error) {
      notify(`Your draft could not be opened: ${reason(error)}. It stays in this browser's storage.`);
    }
    this.load(draft ?? newDraft(this.catalogue.examples[0]?.source ?? ''));
    await this.openLink();
  }

  private changed() {
    if (!save(this.draft)) notify('This browser will not store your draft. Copy a link to keep it.');
    setStale(true);
    queueMicrotask(() => this.editor.hideCosts()); // the editor takes no change during one of its own
    this.marked = undefined;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.check(), checkDelay);
  }

  private load(draft: Draft) {
    this.draft = {...draft, source: this.editor.load(draft.source)};
    this.marked = undefined;
    this.picker.show(this.draft.source);
    this.form.show();
    clearResult();
    void this.check();
  }

  /** withOwnGraph starts a draft that keeps the user's files, and the graph if it is one of them. */
  private withOwnGraph(source: string): Draft {
    const {flags, files} = this.draft, kept = files.has(flags.get('graph') ?? '') ? graphFlags : [];
    return {...newDraft(source), files: new Map(files), flags: new Map([...flags].filter(([name]) => kept.includes(name)))};
  }

  /** replace first shelves what the user has made, and reports whether it went on. */
  private replace(draft: Draft): boolean {
    const {source, args, flags, files} = this.draft;
    const textIsSafe = source === draft.source || this.picker.exampleName(source);
    const inputIsSafe = args.size + flags.size + files.size === 0 || serialise({...draft, source}) === serialise(this.draft);
    if (!(textIsSafe && inputIsSafe) && !shelve(this.draft) && !confirm('This browser will not store your draft. Replace it all the same?')) {
      this.picker.follow(source);
      return false;
    }
    notify();
    this.replaced();
    this.load(draft);
    this.changed();
    return true;
  }

  private async check(): Promise<void> {
    if (this.checking) return; // that one looks again at its end
    this.checking = true;
    await this.checker.loaded();
    const {source, files} = this.draft;
    const watchdog = setTimeout(() => this.checker.stop(), checkLimit);
    const response = await this.checker.ask({action: 'check', source, input: inputOf(this.draft)}, files);
    clearTimeout(watchdog);
    this.checking = false;
    document.body.classList.remove('loading');
    if (source !== this.draft.source) return this.check();
    if (this.marked !== source) this.learn(source, response);
  }

  /** learn shows what the engine found in a text, unless that has been edited since. */
  learn(source: string, {program, marks}: Response) {
    if (source !== this.draft.source || !program && !marks) return;
    this.marked = source;
    this.editor.mark(marks ?? []);
    if (program) this.form.describe(program);
  }

  /** adopt replaces the input, but for the settings that a hunt does not choose. */
  adopt({args, flags}: Input) {
    const kept = [...this.draft.flags].filter(([name]) => ['n', 'sizes', 'seeds', 'timeout', 'budget', 'fork-cost'].includes(name));
    this.draft.args = new Map(Object.entries(args));
    this.draft.flags = new Map([...kept, ...Object.entries(flags)]);
    this.form.show();
    this.changed();
  }

  private async openLink() {
    const fragment = location.hash;
    if (!isLink(fragment)) return;
    // From here on it is the draft, and a reload must not undo the edits.
    history.replaceState(null, '', location.pathname + location.search);
    try {
      if (this.replace(await fromFragment(fragment))) notify('This program and its input came from a link. Nothing runs until you ask.');
    } catch (error) {
      notify(`The link could not be opened: ${reason(error)}.`);
    }
  }

  private async share() {
    const link = location.href.split('#')[0] + await toFragment(this.draft), lacking = oversized(this.draft.files);
    const copied = await Promise.resolve().then(() => navigator.clipboard.writeText(link)).then(() => true, () => false);
    const field = make('input', {id: 'link', value: link, readOnly: true, ariaLabel: 'The link'});
    notify(
      copied ? 'The link is copied. ' : 'Copy this link. ',
      lacking.length > 0 && `It lacks ${lacking.join(' and ')}, as files may have ${mostFileBytes >> 20} MiB in all. `,
      link.length > longLink && 'It is long, and some programs will cut it. ',
      field);
    field.select();
  }

  private async upload(files: File[]) {
    const notes = [];
    for (const file of files) {
      try {
        const upload = await read(file), {args, flags, files} = this.draft;
        if ('source' in upload) {
          // It keeps the input, which may have come with it.
          this.replace({source: upload.source, args: new Map(args), flags: new Map(flags), files: new Map(files)});
          continue;
        }
        files.set(upload.name, upload.bytes);
        flags.set('graph', upload.name);
        flags.delete('source');
        flags.delete('target');
        notes.push(this.form.takesGraph ? `${upload.name} is now the graph.` : `To give ${upload.name} to a parameter, type @${upload.name} in its field.`);
      } catch (error) {
        notes.push(reason(error));
      }
    }
    const lacking = oversized(this.draft.files);
    notify(notes.join(' '), lacking.length > 0 && ` A reload will lose ${lacking.join(' and ')}, as files are stored up to ${mostFileBytes >> 20} MiB in all.`);
    this.form.show();
    this.changed();
  }
}
