// Shows what the engine answered.

import {button, byId, type Child, grouped, make, present} from './dom';
import type {Input, Mark, Outcome, Plot, Response, Verdict} from './protocol';

export interface Reactions {
  goTo(mark: Mark): void;
  /** stepTo opens the viewer on the input that failed: at a step, or else where it first went wrong. */
  stepTo?: (step?: number) => void;
  adopt(input: Input): void;
}

const headlines: Record<Outcome['status'], string> = {
  ok: 'No conflict', conflict: 'Conflict', fault: 'Fault', refused: 'The input was refused', limit: 'A limit was reached', wrong: 'Wrong answer',
};

const verdicts: Record<Verdict['verdict'], string> = {
  failed: 'Found an input that fails', tested: 'No failing input was found', proved: 'No input has a conflict',
};

const headline = (text: string, good: boolean) => make('h3', {className: good ? 'good' : 'bad'}, text);

const text = (content: string | undefined, className = '') => content && make('pre', {className}, content.trimEnd());

function problems({conflicts = [], error, status}: Outcome, {stepTo}: Reactions): Child[] {
  const card = (content: string, step: (() => void) | false | undefined) =>
    make('div', {className: 'problem'}, text(content), step && button('Step to it', step, 'step-to'));
  return [
    ...conflicts.map((c, i) => card(c.text, stepTo && (() => stepTo(i ? c.step : undefined)))),
    error && card(error, status === 'fault' && stepTo && (() => stepTo())),
  ];
}

function run(outcome: Outcome, reactions: Reactions): Child[] {
  const {cost, status, printed, command} = outcome;
  const figure = (name: string, value: number) => make('div', {}, make('dt', {}, name), make('dd', {id: name}, grouped(value)));
  return [
    make('div', {className: 'headline'}, headline(headlines[status], status === 'ok'), cost && make('dl', {}, figure('work', cost.work), figure('span', cost.span))),
    ...problems(outcome, reactions),
    text(outcome.report),
    printed && make('details', {open: true}, make('summary', {}, 'Printed'), text(printed)),
    command && make('details', {}, make('summary', {}, 'The same run in a terminal'), text(command)),
  ];
}

function laws(plots: Plot[]): Child[] {
  return [
    make('div', {}, ...plots.map(({law, verdict}) => make('p', {className: `law ${{within: 'good', exceeds: 'bad'}[verdict] ?? ''}`}, law))),
    // As an image, a figure can run no script.
    make('div', {className: 'plots'}, ...plots.map(({law, svg}) => make('img', {src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: `A plot of ${law}`}))),
  ];
}

function body({error, outcome, verdict, plots, program}: Response, swept: boolean, reactions: Reactions): Child[] {
  if (error) return [!program && /\.pram:\d/.test(error) && headline('It does not compile', false), text(error, 'problem')];
  if (verdict) {
    const {input} = verdict;
    return [
      make('div', {className: 'headline'}, headline(verdicts[verdict.verdict], !input), input && button('Use this input', () => reactions.adopt(input), 'adopt')),
      ...outcome ? problems(outcome, reactions) : [],
      text(verdict.report),
      !input && make('p', {className: 'hint'}, 'The playground has no solver. With Z3, pramlab verify can prove much more.'),
    ];
  }
  if (swept) return [...outcome ? problems(outcome, reactions) : [], ...laws(plots ?? [])];
  return outcome ? run(outcome, reactions) : [];
}

/** summary is what a screen reader hears when an action ends. */
export function summary({error, outcome, verdict, plots}: Response): string {
  if (error) return error === 'Stopped.' ? error : 'An error: see the result.';
  if (verdict) return `${verdicts[verdict.verdict]}.`;
  return plots ? 'Plotted.' : outcome ? `${headlines[outcome.status]}.` : 'Done.';
}

export function showResult(response: Response, swept: boolean, reactions: Reactions) {
  const result = byId('result', HTMLElement), lines = new Map((response.marks ?? []).map(mark => [mark.line, mark]));
  result.replaceChildren(...present([
    ...(response.warnings ?? []).map(warning => make('p', {className: 'warning'}, warning)),
    ...body(response, swept, reactions),
    lines.size > 0 && make('p', {}, ...[...lines.values()].map(mark => button(`Go to line ${mark.line}`, () => reactions.goTo(mark)))),
  ]));
  setStale(false);
  byId('result-panel', HTMLElement).scrollIntoView({block: 'nearest'});
}

export function clearResult() {
  byId('result', HTMLElement).replaceChildren();
  setStale(false);
}

export function setStale(stale: boolean) {
  byId('stale', HTMLElement).hidden = !stale || !byId('result', HTMLElement).hasChildNodes();
}
