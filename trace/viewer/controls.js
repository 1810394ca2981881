// The buttons, slider, keys and URL fragment that move through the steps.

function linkedStep(url = location.href) {
  const found = /#step=(\d+)$/.exec(url);
  return found ? Number(found[1]) : NONE;
}

function controlsPanel() {
  const slider = inputById('slider'), last = Math.max(trace.steps.length - 1, 0);
  /** @param {number} by */
  const move = by => goToIndex(state.index + by);
  let player = 0, linker = 0;
  /** @type {TraceEvent[]} */
  let opening;

  /** @param {boolean} playing */
  function setPlaying(playing) {
    clearInterval(player);
    player = !playing ? 0 : setInterval(() => {
      move(1);
      if (state.index === last) setPlaying(false);
    }, 1000 / Number(inputById('speed').value));
    byId('play').textContent = playing ? 'Pause' : 'Play';
  }

  function togglePlay() {
    if (!player && state.index === last) goToIndex(0);
    setPlaying(!player && last > 0);
  }

  /** @param {number} by */
  function chooseNeighbour(by) {
    const event = state.events[state.events.indexOf(state.chosen) + by];
    if (event) goToEvent(event);
  }

  /**
   * From anywhere else, the first press goes to the conflict that is on show.
   * @param {number} by
   */
  function moveConflict(by) {
    const shown = trace.conflicts[state.conflict];
    const away = shown?.accesses.some(a => a.event !== NONE) && !conflictIsHere(shown);
    goToConflict(state.conflict + (away ? 0 : by));
  }

  /** @type {Map<string, (e: KeyboardEvent | MouseEvent) => void>} */
  const keys = new Map(Object.entries({
    arrowleft: () => move(-1),
    arrowright: () => move(1),
    pageup: e => move(e.shiftKey ? -100 : -10),
    pagedown: e => move(e.shiftKey ? 100 : 10),
    home: () => goToIndex(0),
    end: () => goToIndex(last),
    arrowup: () => chooseNeighbour(-1),
    arrowdown: () => chooseNeighbour(1),
    n: () => moveConflict(1),
    p: () => moveConflict(-1),
    a: () => byId('next-added').click(),
    g: () => byId('enlarge').click(),
    ' ': togglePlay,
  }));
  /** @type {Record<string, string>} */
  const clicks = {first: 'home', back: 'arrowleft', play: ' ', forward: 'arrowright', last: 'end', 'next-conflict': 'n', 'previous-conflict': 'p'};
  for (const [id, move] of Object.entries(MOVES)) {
    keys.set(move.key, () => canMove(move) && advance(move.search));
    clicks[id] = move.key;
  }

  /** @param {string} key @param {KeyboardEvent | MouseEvent} e */
  function press(key, e) {
    if (key !== ' ') setPlaying(false);
    keys.get(key)(e);
  }

  /** @param {string} key */
  function focusNeeds(key) {
    const focus = document.activeElement;
    return focus.matches('[type=search]') || focus.matches('select') && ['arrowup', 'arrowdown', ' '].includes(key) ||
      focus.matches('button, [type=checkbox]') && key === ' ';
  }

  addEventListener('keydown', e => {
    const key = e.key.toLowerCase();
    if (!keys.has(key) || e.ctrlKey || e.metaKey || e.altKey || focusNeeds(key)) return;
    e.preventDefault();
    press(key, e);
  });
  // A button that kept the focus after a click would take the space bar.
  addEventListener('click', e => e.detail > 0 && /** @type {HTMLElement} */ (/** @type {Element} */ (e.target).closest('button, [type=checkbox]'))?.blur());
  addEventListener('hashchange', e => linkedStep(e.newURL) !== NONE && goToStep(linkedStep(e.newURL)));
  for (const [id, key] of Object.entries(clicks)) byId(id).onclick = e => press(key, e);
  byId('speed').onchange = () => setPlaying(Boolean(player));
  slider.max = String(last);
  slider.disabled = inputById('play').disabled = last === 0;
  slider.oninput = () => goToIndex(Number(slider.value));

  return () => {
    slider.value = String(state.index);
    slider.ariaValueText = `step ${state.step}`;
    inputById('first').disabled = inputById('back').disabled = state.index === 0;
    inputById('last').disabled = inputById('forward').disabled = state.index === last;
    for (const [id, move] of Object.entries(MOVES)) inputById(id).disabled = !canMove(move);
    if (!trace.steps.length) {
      byId('position').textContent = trace.span ? 'no steps were kept' : 'the run took no steps';
      return;
    }
    fill(byId('position'), html('b', '', `step ${state.step}`), ` of 0 to ${trace.span - 1}`);
    // Until the first move the URL stays, so that a page that is recorded again and reloaded opens at its own conflict.
    if ((opening ??= state.events) === state.events) return;
    // Browsers limit how often a page may change its URL.
    clearTimeout(linker);
    linker = setTimeout(() => history.replaceState(null, '', `#step=${state.step}`), 150);
  };
}
