// Places a small graph's vertices in the unit square. Nothing here is random.

/**
 * search returns the vertices that a root reaches, nearest first, with their depths and parents.
 * @param {Set<number>[]} neighbours @param {number} root
 */
function search(neighbours, root) {
  const order = [root], depth = [], parent = [];
  depth[root] = 0;
  for (const v of order) {
    for (const w of neighbours[v]) {
      if (depth[w] !== undefined) continue;
      depth[w] = depth[v] + 1;
      parent[w] = v;
      order.push(w);
    }
  }
  return {order, depth, parent};
}

/**
 * layersFrom returns the layers of a search from the source, and then those of the other components.
 * @param {Search[]} searches @param {number} source
 */
function layersFrom(searches, source) {
  const layers = [], seen = new Set();
  for (const root of [source, ...searches.keys()]) {
    if (seen.has(root)) continue;
    const {order, depth} = searches[root];
    order.forEach(v => seen.add(v));
    layers.push(...groupBy(order, v => depth[v]).values());
  }
  return layers;
}

/**
 * snakeLayout folds a long, thin graph into bands that run right and left in turn.
 * @param {number[][]} layers @param {number} width
 */
function snakeLayout(layers, width) {
  const pitch = width > 1 ? width + 0.5 : 1, across = Math.ceil(Math.sqrt(layers.length * pitch));
  /** @type {Point[]} */
  const points = [];
  layers.forEach((layer, i) => {
    const band = Math.floor(i / across), back = band % 2, x = back ? across - 1 - i % across : i % across;
    layer.forEach((v, j) => points[v] = [x, band * pitch + (back ? -1 : 1) * (j - (layer.length - 1) / 2)]);
  });
  return points;
}

/**
 * ringLayout folds a long cycle into rows, with a column at the left for the way back.
 * @param {Set<number>[]} neighbours @param {number} source
 */
function ringLayout(neighbours, source) {
  const n = neighbours.length, walk = new Set([source]), points = [];
  for (const v of walk) walk.add([...neighbours[v]].find(w => !walk.has(w)) ?? source);
  const order = [...walk], rows = 2 * Math.round(Math.sqrt(n) / 2);
  /** @param {number} row */
  const start = row => 1 + Math.round(row * (n - rows) / rows);
  for (let row = 0; row < rows; row++) {
    points[order[(n - row) % n]] = [0, row];
    order.slice(start(row), start(row + 1)).forEach((v, i, all) => {
      const along = i / (all.length - 1);
      points[v] = [1 + (rows - 2) * (row % 2 ? 1 - along : along), row];
    });
  }
  return points;
}

/**
 * treeLayout gives each subtree room for its leaves: downwards, or outwards if there are many.
 * @param {Search} tree
 */
function treeLayout({order, depth, parent}) {
  /** @type {number[][]} */
  const [leaves, start, used] = [[], [], []];
  const points = [], [root] = order;
  for (const v of [...order].reverse()) {
    leaves[v] ??= 1;
    if (v !== root) leaves[parent[v]] = (leaves[parent[v]] ?? 0) + leaves[v];
  }
  const height = depth[order.at(-1)] || 1;
  for (const v of order) {
    used[v] = start[v] = v === root ? 0 : used[parent[v]];
    if (v !== root) used[parent[v]] += leaves[v];
    const across = (start[v] + leaves[v] / 2) / leaves[root], down = depth[v] / height, angle = 2 * Math.PI * across;
    points[v] = leaves[root] <= 16 ? [across, 0.8 * down] : [down * Math.sin(angle), -down * Math.cos(angle)];
  }
  return points;
}

/**
 * scaledAxes starts a layout by classical scaling: the two leading eigenvectors of the centred squared distances.
 * @param {number[][]} distances
 */
function scaledAxes(distances) {
  const n = distances.length;
  /** @param {number[]} a @param {number[]} b */
  const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
  /** @param {number[]} a */
  const centred = a => {
    const mean = a.reduce((sum, x) => sum + x) / n;
    return a.map(x => x - mean);
  };
  const squares = distances.map(row => row.map(d => -d * d / 2));
  /** @type {number[][]} */
  const axes = [];
  for (const phase of [1, 2]) {
    let axis = range(0, n).map(v => Math.sin(phase * (v + 1) ** 2)), length = 1;
    for (let round = 0; round < 40; round++) {
      const from = centred(axis);
      axis = centred(squares.map(row => dot(row, from)));
      for (const other of axes) {
        const along = dot(axis, other) / (dot(other, other) || 1);
        axis = axis.map((x, v) => x - along * other[v]);
      }
      length = Math.hypot(...axis) || 1;
      axis = axis.map(x => x / length);
    }
    axes.push(axis.map(x => x * Math.sqrt(length)));
  }
  // The nudge parts vertices that have the same neighbours.
  return range(0, n).map(v => [axes[0][v] + Math.cos(v) / 20, axes[1][v] + Math.sin(v) / 20]);
}

/**
 * stressLayout brings the distances in the drawing near those in the graph, by majorisation.
 * @param {Search[]} searches
 */
function stressLayout(searches) {
  const n = searches.length, apart = greatest(searches.map(s => s.depth[s.order.at(-1)])) + 1;
  const distances = searches.map(({depth}) => range(0, n).map(v => depth[v] ?? apart)), points = scaledAxes(distances);
  for (let round = 0; round < 80; round++) {
    points.forEach((p, v) => {
      let x = 0, y = 0, total = 0;
      for (let w = 0; w < n; w++) {
        if (w === v) continue;
        const q = points[w], d = distances[v][w], weight = 1 / (d * d), dx = p[0] - q[0], dy = p[1] - q[1];
        const stretch = d / (Math.sqrt(dx * dx + dy * dy) || 1);
        x += weight * (q[0] + stretch * dx);
        y += weight * (q[1] + stretch * dy);
        total += weight;
      }
      points[v] = [x / total, y / total];
    });
  }
  return points;
}

/**
 * upright turns a drawing so that its arcs best follow the axes, with the source towards the top left.
 * @param {Point[]} points @param {Arc[]} arcs @param {number} source
 */
function upright(points, arcs, source) {
  const angles = arcs.map(([v, w]) => 4 * Math.atan2(points[w][1] - points[v][1], points[w][0] - points[v][0]));
  /** @param {(angle: number) => number} f */
  const sum = f => angles.reduce((total, angle) => total + f(angle), 0);
  const turn = Math.atan2(sum(Math.sin), sum(Math.cos)) / 4;
  const cos = Math.cos(turn), sin = Math.sin(turn), turned = fitted(points.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]));
  const flipped = turned.map(p => p.map((x, axis) => turned[source][axis] > 0.5 ? 1 - x : x));
  const [v, w] = arcs.find(([tail]) => tail === source) ?? [source, source];
  const downwards = Math.abs(flipped[w][1] - flipped[v][1]) > Math.abs(flipped[w][0] - flipped[v][0]);
  return downwards ? flipped.map(([x, y]) => [y, x]) : flipped;
}

/** @param {Point[]} points */
function fitted(points) {
  const ends = [0, 1].map(axis => [Math.min, Math.max].map(end => end(...points.map(p => p[axis]))));
  const size = greatest(ends.map(([low, high]) => high - low)) || 1;
  return points.map(p => p.map((x, axis) => 0.5 + (x - (ends[axis][0] + ends[axis][1]) / 2) / size));
}

/**
 * spread pushes apart the vertices that are nearer than a gap.
 * @param {Point[]} points @param {number} gap
 */
function spread(points, gap) {
  for (let round = 0; round < 40; round++) {
    points.forEach((p, v) => {
      for (let w = 0; w < v; w++) {
        const q = points[w], dx = p[0] - q[0] || 1e-6 * Math.cos(v), dy = p[1] - q[1] || 1e-6 * Math.sin(v);
        const distance = Math.sqrt(dx * dx + dy * dy), push = (gap - distance) / distance / 2;
        if (push <= 0) continue;
        p[0] += push * dx;
        p[1] += push * dy;
        q[0] -= push * dx;
        q[1] -= push * dy;
      }
    });
    points = points.map(p => p.map(x => clamp(x, 0, 1)));
  }
  return fitted(points);
}

/** @param {number} n @param {Arc[]} arcs @param {number} source */
function layOut(n, arcs, source) {
  const neighbours = range(0, n).map(() => new Set());
  for (const [v, w] of arcs.filter(([v, w]) => v !== w)) {
    neighbours[v].add(w);
    neighbours[w].add(v);
  }
  const searches = range(0, n).map(v => search(neighbours, v)), layers = layersFrom(searches, source);
  const width = greatest(layers.map(layer => layer.length)), connected = searches[source].order.length === n;
  const tree = connected && neighbours.reduce((sum, set) => sum + set.size, 0) === 2 * (n - 1);
  const ring = connected && neighbours.every(set => set.size === 2);
  if (ring && n > 36) return fitted(ringLayout(neighbours, source));
  if (!ring && (width === 1 || layers.length > Math.max(4 * width, 14))) return fitted(snakeLayout(layers, width));
  // A deep tree with many leaves, such as a broom, would crowd into one sector of a radial drawing.
  const tidy = tree && (layers.length <= 10 || neighbours.filter(set => set.size === 1).length <= 16);
  const points = tidy ? fitted(treeLayout(searches[source])) : upright(stressLayout(searches), arcs, source);
  return spread(points, (tidy || ring ? 0.5 : 0.9) / Math.sqrt(n));
}
