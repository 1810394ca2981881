// What each processor does in this step, and the call stack of the chosen one.

const MOST_ROWS = 200;

/**
 * stackLinks returns a call stack, with links into the source.
 * @param {number} number
 */
function stackLinks(number) {
  return stackOf(number).map((place, depth) => {
    const link = button('link', () => showPlace(place), shortPosition(place), depth === 0 && `:${place.column}`);
    link.title = positionOf(place);
    return html('span', 'frame', `${place.function} `, link);
  });
}

function eventsPanel() {
  return () => {
    const {events, chosen} = state, active = activeIn(state.step), skipped = state.step - previousStep() - 1;
    byId('active').textContent = plural(active, 'active processor') + (active > events.length ? `, ${grouped(events.length)} recorded` : '') +
      (state.index > 0 && skipped > 0 ? `, after ${plural(skipped, 'step')} left out` : '');
    const from = clamp(events.indexOf(chosen) - MOST_ROWS / 2, 0, events.length - MOST_ROWS);
    const rows = events.slice(from, from + MOST_ROWS).map(event =>
      button(classes({row: true, chosen: event === chosen}), () => goToEvent(event),
        html('b', '', trace.processors[event.processor]), conflictEvents.has(event) && html('span', 'tag', '✖'),
        describe(event), ' ', html('span', 'hint', shortPosition(trace.places[event.place]))));
    fill(byId('events'), rows, events.length > rows.length && html('p', 'hint', 'These are the rows around the chosen one: ↑ and ↓ reach the rest.'));
    fill(byId('stack'), chosen && [html('div', 'hint', `Call stack of processor ${trace.processors[chosen.processor]}`), stackLinks(chosen.place)]);
    reveal(byId('events'), byId('events').querySelector('.chosen'));
  };
}
