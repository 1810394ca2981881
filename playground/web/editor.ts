// The editor, with marks on the lines that went wrong and each line's costs beside it.

import {autocompletion} from '@codemirror/autocomplete';
import {indentWithTab} from '@codemirror/commands';
import {go} from '@codemirror/lang-go';
import {indentUnit} from '@codemirror/language';
import {lintGutter, setDiagnostics} from '@codemirror/lint';
import {Compartment, EditorState, type Extension} from '@codemirror/state';
import {gutter, GutterMarker, keymap} from '@codemirror/view';
import {basicSetup, EditorView} from 'codemirror';
import {grouped, make} from './dom';
import type {Cost, LineCost, Mark} from './protocol';

const compact = new Intl.NumberFormat('en-US', {notation: 'compact', maximumSignificantDigits: 3});

class CostMarker extends GutterMarker {
  constructor(private readonly metric: keyof Cost, private readonly value: number, private readonly total: number) {
    super();
  }

  override toDOM() {
    const share = Math.round(100 * this.value / Math.max(this.total, 1));
    const title = `${this.metric} ${grouped(this.value)}, ${share}% of the run's, with what the line calls`;
    const marker = make('div', {title}, this.value < 10000 ? String(this.value) : compact.format(this.value));
    marker.style.setProperty('--share', `${share}%`);
    return marker;
  }
}

function costGutter(metric: keyof Cost, lines: LineCost[], total: Cost): Extension {
  const markers = new Map(lines.map(l => [l.line, new CostMarker(metric, l[metric], total[metric])]));
  return gutter({class: `cost ${metric}`, lineMarker: (view, line) => markers.get(view.state.doc.lineAt(line.from).number) ?? null});
}

export class Editor {
  private readonly view: EditorView;
  private readonly costs = new Compartment();
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, private readonly legend: HTMLElement, changed: (source: string) => void) {
    this.extensions = [
      basicSetup, go(), lintGutter(), this.costs.of([]), keymap.of([indentWithTab]), indentUnit.of('\t'), EditorState.tabSize.of(4),
      autocompletion({activateOnTyping: false}), // or Enter would often complete a word, and not end the line
      EditorView.contentAttributes.of({'aria-label': 'The program', 'aria-describedby': 'editor-keys'}),
      EditorView.updateListener.of(update => update.docChanged && changed(update.state.doc.toString())),
    ];
    this.view = new EditorView({parent});
  }

  /** load returns the text as the editor has it, with one kind of line end. */
  load(source: string): string {
    this.view.setState(EditorState.create({doc: source, extensions: this.extensions}));
    this.legend.hidden = true;
    return this.view.state.doc.toString();
  }

  private place(mark: Mark) {
    const {doc} = this.view.state, line = doc.line(Math.min(mark.line, doc.lines));
    return {from: Math.min(line.from + mark.column, line.to), to: line.to};
  }

  mark(marks: Mark[]) {
    this.view.dispatch(setDiagnostics(this.view.state, marks.map(m => ({...this.place(m), severity: 'error', message: m.message}))));
  }

  goTo(mark: Mark) {
    this.view.dispatch({selection: {anchor: this.place(mark).from}, scrollIntoView: true});
    this.view.focus();
  }

  showCosts(lines: LineCost[], total: Cost) {
    this.view.dispatch({effects: this.costs.reconfigure([costGutter('work', lines, total), costGutter('span', lines, total)])});
    this.legend.hidden = false;
  }

  hideCosts() {
    if (!this.legend.hidden) this.view.dispatch({effects: this.costs.reconfigure([])});
    this.legend.hidden = true;
  }
}
