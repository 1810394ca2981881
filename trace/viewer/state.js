// What the page shows, and the ways to move it. Each panel draws itself from this alone.

/** @type {State} */
const state = {
  index: 0, // in trace.steps
  step: trace.from,
  events: [],
  chosen: undefined, // the event whose call stack is shown
  followed: NONE, // the processor to choose, in the steps that it takes
  frame: undefined, // a place to show in the source, in place of the chosen event's
  conflict: 0,
  notice: '',
};

/** @type {(() => void)[]} */
const panels = [];
const render = () => panels.forEach(draw => draw());

// previousStep returns the recorded step before this one.
const previousStep = () => trace.steps[state.index - 1]?.step ?? trace.from - 1;

/**
 * goToIndex moves to a recorded step. The details override what a plain move would set.
 * @param {number} index
 */
function goToIndex(index, details = {}) {
  state.index = clamp(index, 0, trace.steps.length - 1);
  state.step = trace.steps[state.index]?.step ?? trace.from;
  state.events = eventsIn(state.step);
  state.chosen = state.events.find(e => e.processor === state.followed) ?? state.events[0];
  if (!conflictIsHere(trace.conflicts[state.conflict])) {
    const here = trace.conflicts.findIndex(conflictIsHere);
    if (here !== NONE) state.conflict = here;
  }
  Object.assign(state, {frame: undefined, notice: ''}, details);
  render();
}

/** @param {Conflict} conflict */
const conflictIsHere = conflict => conflict?.accesses.some(a => a.event !== NONE && a.step === state.step);

/**
 * goToStep moves to a step, or else to the nearest that was recorded.
 * @param {number} step
 */
function goToStep(step) {
  let index = countWhile(trace.steps, s => s.step < step);
  const before = trace.steps[index - 1], after = trace.steps[index];
  if (after?.step === step || !trace.steps.length) return goToIndex(index);
  if (!after || before && step - before.step < after.step - step) index--;
  let why = `Step ${step} was not recorded: ${stepsShowing(step)} would show it.`;
  if (step >= trace.span) why = `The run has no step ${step}.`;
  else if (step >= trace.from && step <= trace.to) {
    why = `The filter kept nothing of step ${step}${trace.over_primitives ? ': if it is within a primitive, --into-primitives would show it' : ''}.`;
  }
  goToIndex(index, {notice: `${why} This is the nearest recorded step.`});
}

/** @param {TraceEvent} event @param {Partial<State>} [details] */
function goToEvent(event, details) {
  state.followed = event.processor;
  goToIndex(countWhile(trace.steps, s => s.step < event.step), {chosen: event, ...details});
}

/**
 * goToConflict moves to the later of a conflict's recorded accesses.
 * @param {number} number
 */
function goToConflict(number) {
  if (!trace.conflicts.length) return;
  const conflict = (number + trace.conflicts.length) % trace.conflicts.length;
  const {accesses} = trace.conflicts[conflict];
  const [event] = accesses.map(a => trace.events[a.event]).filter(Boolean).sort((a, b) => b.step - a.step);
  if (event) return goToEvent(event, {conflict});
  const notice = `Neither access of conflict ${conflict + 1} was recorded, so the memory below is that of another step.`;
  goToIndex(state.index, {conflict, notice, frame: trace.places[accesses[0].place]});
}

/** @param {Place} place */
function showPlace(place) {
  state.frame = place;
  render();
}
