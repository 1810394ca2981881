// The active processors over the whole run, with the recorded window and this step.

function activityPanel() {
  const canvas = canvasById('activity'), MARGIN = 8, TOP = 7, BOTTOM = 5;
  const {width: bucket} = trace.activity, mean = trace.activity.mean ?? [], peak = trace.activity.peak ?? [];
  const most = greatest(peak), logarithmic = most > 32;
  /** @param {number} x */
  const scale = x => logarithmic ? Math.log1p(x) : x;
  const stepWidth = () => (canvas.clientWidth - 2 * MARGIN) / trace.span;
  byId('activity-caption').textContent = !trace.span ? '' :
    `Whole run: up to ${grouped(most)} active${logarithmic ? ' (log scale)' : ''}` +
    ` · underlined: recorded, ${trace.from} to ${trace.to} · ▼ this step`;
  if (bucket > 1) canvas.title = `Each bar is ${grouped(bucket)} steps: their mean is dark, and their peak pale.`;

  canvas.onclick = e => trace.span && goToStep(clamp(Math.floor((e.offsetX - MARGIN) / stepWidth()), 0, trace.span - 1));

  return () => {
    const height = canvas.clientHeight, pen = blank(canvas, canvas.clientWidth, height), floor = height - BOTTOM;
    if (!trace.span) return;
    const unit = stepWidth();
    /** @param {number} step */
    const xOf = step => MARGIN + step * unit;
    /** @param {number[]} values @param {string} colour */
    function bars(values, colour) {
      pen.beginPath();
      values.forEach((value, i) => {
        const tall = (floor - TOP) * scale(value) / scale(most);
        pen.rect(xOf(i * bucket), floor - tall, Math.min(bucket, trace.span - i * bucket) * unit, tall);
      });
      pen.fillStyle = colour;
      pen.fill();
    }
    const recorded = [xOf(trace.from), Math.max((trace.to + 1 - trace.from) * unit, 2)];
    pen.fillStyle = '#d9edf9';
    pen.fillRect(recorded[0], 0, recorded[1], floor);
    bars(peak, '#c3cad2');
    bars(mean, '#7d8791');
    pen.fillStyle = '#0072b2';
    pen.fillRect(recorded[0], floor + 1, recorded[1], 3);
    pen.textAlign = 'center';
    pen.strokeStyle = '#fff';
    pen.lineWidth = 3;
    pen.fillStyle = INK;
    pen.fillRect(xOf(state.step + 0.5) - 1, 2, 2, floor - 2);
    pen.fillText('▼', xOf(state.step + 0.5), 4);
    pen.fillStyle = CONFLICT;
    for (const step of new Set(trace.conflicts.flatMap(c => c.accesses.map(a => a.step)))) {
      pen.strokeText('✖', xOf(step + 0.5), floor - 7);
      pen.fillText('✖', xOf(step + 0.5), floor - 7);
    }
  };
}
