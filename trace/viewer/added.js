// The arcs that the program has added to the graph by this step.

/**
 * addedArcs draws them into a group, and returns what brings that up to date.
 * @param {SVGElement} group @param {(arc: Arc) => SVGElement} draw
 */
function addedArcs(group, draw) {
  const added = trace.graph.added ?? [], paths = added.map(({arc}) => draw(arc));
  const wanted = inputById('show-added'), next = inputById('next-added');
  const soFar = () => countWhile(added, a => a.step <= state.step);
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
    next.disabled = count === added.length;
  };
}
