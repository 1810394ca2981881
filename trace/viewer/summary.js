// What was run, and what the trace lacks.

function summaryPanel() {
  document.title = `${trace.program} – pramlab trace`;
  const ok = trace.status === 'ok';
  const status = Object.assign(html('span', classes({ok}), ok ? '✓ ' : '✖ ', trace.status), {id: 'status'});
  const facts = {model: trace.model, seed: trace.seed, work: grouped(trace.work), span: grouped(trace.span)};
  fill(byId('summary'), html('h1', '', trace.program), status,
    Object.entries(facts).map(([name, value]) => html('span', '', `${name} `, html('b', '', value))));

  const some = trace.left_out.length > 0;
  byId('left-out').className = classes({some});
  fill(byId('left-out'), html('b', '', 'Left out: '), some ? trace.left_out.join(' • ') : 'nothing. Every step of every processor is here.');

  return () => {
    byId('notice').hidden = !state.notice;
    byId('notice').textContent = state.notice;
  };
}
