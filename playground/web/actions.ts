// The buttons that run the draft. One action goes at a time, and a new one stops the last.

import {byId} from './dom';
import {inputOf} from './draft';
import type {Engine} from './engine';
import type {Files, Request, Response} from './protocol';
import {setStale, showResult, summary} from './results';
import {type Filter, openViewer, viewerIsOpen} from './viewer';
import type {Workspace} from './workspace';

const labels = {run: 'Running', audit: 'Auditing', trace: 'Recording', sweep: 'Sweeping', hunt: 'Hunting', profile: 'Profiling the lines', check: ''};

/** A recording of a later conflict starts so many steps before it. */
const leadIn = 20;

export class Actions {
  private readonly stopButton = byId('stop', HTMLButtonElement);
  private latest = 0;

  constructor(private readonly workspace: Workspace, private readonly engine: Engine) {
    for (const action of ['run', 'audit', 'trace', 'sweep', 'hunt'] as const) {
      byId(action, HTMLButtonElement).onclick = () => this.start(action);
      byId(action, HTMLButtonElement).disabled = false;
    }
    this.stopButton.onclick = () => engine.stop();
    // It captures, as the editor has its own use for these keys.
    addEventListener('keydown', event => {
      if (!(event.ctrlKey || event.metaKey) || viewerIsOpen() || !['Enter', '.'].includes(event.key)) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.key === '.') engine.stop();
      else this.start('run');
    }, true);
  }

  /** abandon stops the action, and shows nothing of it. */
  abandon() {
    this.latest++;
    this.engine.stop();
    this.rest('');
  }

  private rest(status: string) {
    byId('status', HTMLElement).textContent = status;
    byId('progress', HTMLElement).textContent = '';
    if (document.activeElement === this.stopButton) byId('run', HTMLElement).focus();
    this.stopButton.disabled = true;
  }

  private start(action: Request['action']) {
    const {draft} = this.workspace;
    void this.perform({action, source: draft.source, input: inputOf(draft)}, new Map(draft.files));
  }

  /** ask returns nothing if another action has taken over. */
  private async ask(request: Request, files: Files): Promise<Response | undefined> {
    const own = ++this.latest;
    byId('status', HTMLElement).textContent = `${labels[request.action]}…`;
    this.stopButton.disabled = false;
    const response = await this.engine.ask(request, files, doing => byId('progress', HTMLElement).textContent = doing);
    return own === this.latest ? response : undefined;
  }

  private isCurrent({source, input}: Request, files: Files) {
    const {draft} = this.workspace, sameFiles = [...files].every(([name, bytes]) => draft.files.get(name) === bytes);
    return sameFiles && source === draft.source && JSON.stringify(input) === JSON.stringify(inputOf(draft));
  }

  private async perform(request: Request, files: Files, step?: number) {
    const response = await this.ask(request, files);
    if (!response) return;
    const trace = (of: Request, filter: Filter, at?: number) => void this.perform({...of, ...filter, action: 'trace'}, files, at);
    if (response.page) {
      this.rest('');
      return openViewer(response.page, request, step, filter => trace(request, filter));
    }
    const {workspace} = this, failing = {...request, input: response.verdict?.input ?? request.input}, swept = request.action === 'sweep';
    if (this.isCurrent(request, files)) workspace.learn(request.source, response);
    showResult(response, swept, {
      goTo: mark => workspace.editor.goTo(mark),
      stepTo: swept ? undefined : at => trace(failing, at === undefined ? {} : {steps: `${Math.max(at - leadIn, 0)}..`}, at),
      adopt: input => {
        workspace.adopt(input);
        this.start('run');
      },
    });
    setStale(!this.isCurrent(request, files));
    const cost = response.outcome?.cost;
    if (cost && (request.action === 'run' || request.action === 'audit')) {
      // A profile is slower than a run, so the result does not wait for it.
      const profile = await this.ask({...request, action: 'profile'}, files);
      if (!profile) return;
      if (profile.error) return this.rest(`${summary(response)} The lines have no costs, as the profile was cut short.`);
      if (this.isCurrent(request, files)) workspace.editor.showCosts(profile.lines ?? [], cost);
    }
    this.rest(summary(response));
  }
}
