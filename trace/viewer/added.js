// The arcs that the program has added to the graph by this step.

// straysAmong says of each added arc whether the input has no path along it. Such an arc is no
// shortcut: it belongs to a renumbered or reversed graph, or is a mistake.
function straysAmong() {
  const {names, arcs, added = []} = trace.graph, heads = names.map(() => new Set());
  for (const [v, w] of arcs ?? []) heads[v].add(w);
  const searches = added.length ? names.map((_, v) => search(heads, v)) : [];
  return added.map(({arc: [v, w]}) => searches[v].depth[w] === undefined);
}

/**
 * addedArcs draws them into a group, and returns what brings that up to date.
 * @param {SVGElement} group @param {(arc: Arc) => SVGElement} draw
 */
function addedArcs(group, draw) {
  const added = trace.graph.added ?? [], paths = added.map(({arc}) => draw(arc));
  const wanted = inputById('show-added'), next = inputById('next-added');
  const soFar = () => countWhile(added, a => a.step <= state.step);
  const strays = straysAmong();
  paths.forEach((path, i) => path.classList.toggle('stray', strays[i]));
  fill(group, paths);
  byId('added').hidden = !added.length;
  wanted.onchange = render;
  next.onclick = () => goToIndex(countWhile(trace.steps, s => s.step < added[soFar()].step));

  return () => {
    const count = soFar(), old = countWhile(added, a => a.step <= previousStep());
    paths.forEach((path, i) => {
      path.classList.toggle('absent', i >= count || !wanted.checked);
      path.classList.toggle('new', i >= old && i < count);
    });
    byId('added-count').textContent = `${grouped(count)} of ${plural(added.length, 'added arc')}${count > old ? `, ${grouped(count - old)} just now` : ''}`;
    const stray = strays.slice(0, count).filter(Boolean).length;
    byId('strays').textContent = stray ? `Dashed: ${grouped(stray)} with no path in the input; renumbered, reversed or wrong.` : '';
    next.disabled = count === added.length;
  };
}
