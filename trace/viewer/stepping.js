// Where the chosen processor gets to: over a call, out of one, or in a loop's next round.

/** @param {string} starter @param {string} name */
const starts = (starter, name) => starter === 'main' || name.startsWith(`${starter}.`);

/**
 * kinOf returns, for each processor, whether it is an event's own or started that, or, if
 * asked for, was started by it. A starter waits for those it starts, so they make one story.
 * @param {TraceEvent} event @param {boolean} started
 */
function kinOf(event, started) {
  const own = trace.processors[event.processor];
  return trace.processors.map(name => name === own || starts(name, own) || started && starts(own, name));
}

/**
 * firstLater returns the first event of the kin after this one that passes a test. Within
 * a step it prefers the processor that is followed.
 * @param {TraceEvent} event @param {(later: TraceEvent) => boolean} test
 */
function firstLater(event, test) {
  const kin = kinOf(event, true);
  const found = trace.events.find(e => e.step > event.step && kin[e.processor] && test(e));
  return found && (eventsIn(found.step).find(e => e.processor === state.followed && kin[e.processor] && e.place === found.place) ?? found);
}

/**
 * lastEarlier returns the last event before this one, of its processor or a starter, that passes a test.
 * @param {TraceEvent} event @param {(earlier: TraceEvent) => boolean} test
 */
function lastEarlier(event, test) {
  const kin = kinOf(event, false);
  return trace.events.findLast(e => e.step < event.step && kin[e.processor] && test(e));
}

/** @param {TraceEvent} event */
const depthOf = event => trace.places[event.place].depth;

/** @param {TraceEvent} event */
const overCall = event => firstLater(event, e => depthOf(e) <= depthOf(event));

/** @param {TraceEvent} event */
const outOfCall = event => firstLater(event, e => depthOf(e) < depthOf(event));

/**
 * loopAround returns the innermost place in an event's stack that is within a recorded loop.
 * @param {TraceEvent} event
 */
const loopAround = event => stackOf(event.place).find(place => place.loops && !isSteppedOver(place));

/**
 * nextRound returns the first event in the next round of the loop around this one, or else after that loop.
 * @param {TraceEvent} event
 */
function nextRound(event) {
  const {caller, loops: [[line, column]]} = loopAround(event);
  let atHead = false, tests = 0;
  /** @param {TraceEvent} e */
  function arrives(e) {
    const place = stackOf(e.place).find(p => p.caller === caller);
    if (!place?.loops?.some(loop => loop[0] === line && loop[1] === column)) return true;
    if (place.line === line && place.column === column) {
      atHead = true;
      if (e.op === 'branch') tests++;
    }
    // Only below the head are a range's variables set. A loop on one line stops at its next test.
    return atHead && place.line !== line || tests > 1;
  }
  arrives(event);
  return firstLater(event, arrives);
}

/**
 * advance moves to where a search from the chosen event leads.
 * @param {(from: TraceEvent) => TraceEvent | undefined} search
 */
function advance(search) {
  const {chosen, followed} = state, event = search(chosen);
  if (!event) {
    const notice = `Processor ${trace.processors[chosen.processor]} gets no further in the recorded steps. This is the last of them.`;
    return goToIndex(trace.steps.length - 1, {notice: trace.to < trace.span - 1 ? notice : ''});
  }
  // A processor that has ended is taken up again when its starter next starts one of that name.
  const ended = followed !== NONE && starts(trace.processors[event.processor], trace.processors[followed]);
  goToEvent(event, ended ? {followed} : {});
}

/** The moves, by the ids of their buttons. @type {Record<string, Move>} */
const MOVES = {
  over: {key: 'o', search: overCall, applies: () => true},
  out: {key: 'u', search: outOfCall, applies: event => depthOf(event) > 0},
  round: {key: 'r', search: nextRound, applies: event => Boolean(loopAround(event))},
};

/** @param {Move} move */
const canMove = move => Boolean(state.chosen) && state.index < trace.steps.length - 1 && move.applies(state.chosen);
