// The run's error, and its conflicts with both accesses of one.

const SIDES = ['A', 'B'];

/** @param {Conflict} conflict @param {Access} access @param {number} side */
function accessCard(conflict, access, side) {
  const event = trace.events[access.event], place = trace.places[access.place];
  const what = event ? describe(event) : `${access.write ? `writes ${access.value} to` : `reads ${access.value} from`} ${conflict.cell}`;
  const when = `step ${access.step}`;
  return html('div', 'access',
    html('span', 'tag', SIDES[side]), html('b', '', `Processor ${access.processor} ${what}`), ' in ',
    event ? button('link', () => goToEvent(event), when) : when,
    !event && html('div', '', 'That step was not recorded: ', html('code', '', stepsShowing(access.step)), ' would show it.'),
    html('code', 'quoted', markColumns(sourceLines[place.file][place.line - 1] ?? '', [place.column], true)),
    html('div', 'frames', stackLinks(access.place)));
}

function problemsPanel() {
  byId('error').hidden = !trace.error;
  byId('error').textContent = trace.error?.trimEnd() ?? '';
  byId('conflicts').hidden = !trace.conflicts.length;
  byId('conflict-count').textContent = plural(trace.conflicts.length, 'conflict');
  const rows = trace.conflicts.map((c, i) => button('row', () => goToConflict(i), `${i + 1}. ${c.kind} on ${c.cell}`));
  fill(byId('conflict-list'), rows);

  let shown = NONE;
  return () => {
    const conflict = trace.conflicts[state.conflict];
    if (!conflict || shown === state.conflict) return;
    shown = state.conflict;
    const [a, b] = conflict.accesses;
    fill(byId('conflict'),
      html('b', '', `${conflict.kind} conflict on ${conflict.cell}`), `: ${conflict.rule}`,
      conflict.count > 1 && ` (${grouped(conflict.count)} times)`,
      html('div', 'hint', a.step !== b.step && 'The steps differ, but nothing orders parallel tasks or the arms of an if. ',
        a.write !== b.write && 'The interpreter runs tasks and arms in turn, so the read may see the old value or the new.'),
      html('div', 'accesses', conflict.accesses.map((access, side) => accessCard(conflict, access, side))));
    rows.forEach((row, i) => row.classList.toggle('chosen', i === shown));
    reveal(byId('conflict-list'), rows[shown]);
  };
}
