// Steps through a coloring, on two canvases and in words. Names reach the page only as text nodes and canvas text.

/**
 * `Data`, `Link` and `Look` are written by mod.rs, which says what their fields mean.
 * @typedef {[number, number]} Pair
 * @typedef {[step: number, channel: number, isHighlighted: boolean]} Call
 * @typedef {{ends: Pair, control?: Pair, calls?: Call[], label?: string, isDirected?: boolean, isHighlighted?: boolean}} Link
 * @typedef {{number: number, color: string, dashes: number[]}} Look
 * @typedef {{names: string[], places: Pair[], rows: number[], heard: Pair[], links: Link[], classes: Look[],
 *   conflicts: boolean[], forbidsCycles: boolean, isSchedule: boolean, hasArrows: boolean, hasNames: boolean,
 *   roles: string[], notes: string[], colors: string[], focus: number | null}} Data
 * @typedef {{vertex?: number, link?: Link, isHighlight?: boolean}} Pick
 * @typedef {(string | Node)[]} Words
 */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const [map, chart] = /** @type {HTMLCanvasElement[]} */ ([byId("network"), byId("chart")]);
const [slider, search] = /** @type {HTMLInputElement[]} */ ([byId("step"), byId("search")]);
const [details, scroller] = [byId("details"), byId("scroller")];

/** @type {Data} */
const data = JSON.parse(byId("data").textContent ?? "");
const { names, places, classes } = data;
const [GLOW, CELL, HIGHLIGHTED_CELL] = data.colors;
const [INK, GRAY, FAINT, RIVAL, BAND] = ["#222", "#808080", "#dcdcdc", "#d55e00", "#dfeaf3"];
const [VERTEX, EDGE, CLASS] = data.isSchedule ? ["device", "link", "slot"] : ["vertex", "edge", "color"];
const HIGHLIGHT = data.notes[0].split(": ")[0];
/** Longer lists are cut, and more edges in view get no labels or arrowheads, so that each step stays quick. */
const [MAX_LISTED, MAX_DETAILED] = [120, 1500];
/** In pixels: a row of the chart, how near a click must be, and a step of panning by key. */
const [ROW, REACH, PAN] = [18, 10, 60];

// Who conflicts with whom

const links = data.links.filter((link) => link.calls);
const highlighted = links.filter((link) => link.isHighlighted);
const heard = names.map(() => /** @type {Set<number>} */ (new Set()));
const linksAt = names.map(() => /** @type {Link[]} */ ([]));
const steps = classes.map(() => /** @type {{link: Link, channel: number}[]} */ ([]));
for (const [u, v] of data.heard) {
  heard[u].add(v);
  heard[v].add(u);
}
for (const link of links) {
  for (const v of link.ends) linksAt[v].push(link);
  for (const [step, channel] of link.calls ?? []) steps[step].push({ link, channel });
}
const hasChannels = steps.some((calls) => calls[0].channel > 0);
const isDirected = links.some((link) => link.isDirected);
const rows = data.rows.filter((v) => linksAt[v].length > 0);

/** The directions that a link may have. @param {Link} link */
const arcs = (link) => (link.isDirected ? [link.ends] : [link.ends, [link.ends[1], link.ends[0]]]);

/** Whether two links without a common end conflict. @param {Link} own @param {Link} other */
function conflict(own, other) {
  /** @param {number[]} a @param {number[]} b */
  const joints = (a, b) => [0, 1, 2, 3].reduce((bits, at) => bits | (+heard[a[at >> 1]].has(b[at & 1]) << at), 0);
  return arcs(own).every((a) => arcs(other).every((b) => data.conflicts[joints(a, b)]));
}

/** The other links that conflict with one of these. @param {Link[]} own */
function rivalsOf(own) {
  const [mine, ends] = [new Set(own), new Set(own.flatMap((link) => link.ends))];
  const found = new Set([...ends].flatMap((end) => linksAt[end]));
  for (const end of ends) {
    const here = linksAt[end].filter((link) => mine.has(link));
    for (const other of [...heard[end]].flatMap((v) => (ends.has(v) ? [] : linksAt[v]))) {
      if (!found.has(other) && here.some((link) => conflict(link, other))) found.add(other);
    }
  }
  return [...found].filter((link) => !mine.has(link));
}

/** The idle vertices that may not send in a step, each with the channels on which that holds. @param {number} step */
function silencedIn(step) {
  const busy = new Set(steps[step].flatMap(({ link }) => link.ends));
  const silenced = /** @type {Map<number, Set<number>>} */ (new Map());
  for (const { link, channel } of steps[step]) {
    for (const end of link.ends.filter((v) => arcs(link).every((arc) => data.conflicts[1 << arc.indexOf(v)]))) {
      for (const v of heard[end]) if (!busy.has(v)) silenced.set(v, (silenced.get(v) ?? new Set()).add(channel));
    }
  }
  return silenced;
}

// What is shown

/** The step is -1 for all classes. In a step the graph shows that class, and otherwise what is picked. */
let [step, pick] = [-1, /** @type {Pick} */ ({})];
let shown = { own: links, rivals: /** @type {Link[]} */ ([]), silenced: new Map() };

/** @param {number} newStep @param {Pick} newPick */
function show(newStep, newPick) {
  [step, pick] = [Math.max(-1, Math.min(newStep, steps.length - 1)), newPick];
  const picked = pick.link ? [pick.link] : pick.vertex === undefined ? undefined : linksAt[pick.vertex];
  const rivals = rivalsOf(picked ?? []);
  shown =
    step >= 0
      ? { own: steps[step].map(({ link }) => link), rivals: [], silenced: silencedIn(step) }
      : { own: picked ?? (pick.isHighlight ? highlighted : links), rivals, silenced: new Map() };
  slider.value = String(step + 1);
  slider.ariaValueText = byId("shown").textContent = step < 0 ? `all ${CLASS}s` : `${CLASS} ${classes[step].number}`;
  byId("highlight").ariaPressed = String(Boolean(pick.isHighlight));
  byId("key").textContent = legend();
  const parts = [...(step >= 0 ? describeStep() : []), ...describePick(picked ?? [], rivals)];
  tell(parts.length > 0 ? parts : overview());
  const row = rows.indexOf(pick.vertex ?? pick.link?.ends[0] ?? -1);
  if (row >= 0) scroller.scrollTop = within(scroller.scrollTop, row * ROW, scroller.clientHeight - 2 * ROW);
  if (step >= 0)
    scroller.scrollLeft = within(scroller.scrollLeft, step * column(), scroller.clientWidth - gutter - column());
  repaint();
}

/** The offset nearest to `offset` at which `at` is at most `room` further on. @param {number} offset @param {number} at @param {number} room */
const within = (offset, at, room) => Math.min(at, Math.max(offset, at - room));

/** Picks a vertex or a link, and brings it into view. @param {Pick} newPick */
function visit(newPick) {
  const ends = newPick.isHighlight
    ? highlighted.flatMap((link) => link.ends)
    : (newPick.link?.ends ?? [newPick.vertex ?? 0]);
  const isInView = ends
    .map((v) => toScreen(places[v]))
    .every(([x, y]) => x > 0 && y > 0 && x < map.clientWidth && y < map.clientHeight);
  if (newPick.isHighlight || !isInView || view.scale * typicalLength < 2 * REACH)
    fit(
      [...new Set(ends)].flatMap((v) => [v, ...heard[v]]),
      120 / typicalLength,
    );
  show(-1, newPick);
}

// In words

/** @param {string} tag @param {Words} words */
function element(tag, ...words) {
  const own = document.createElement(tag);
  own.append(...words);
  return own;
}

/** Isolated, so that a name that runs from right to left cannot reorder what is around it. @param {number} v */
const name = (v) => element("bdi", names[v]);
/** @param {Link} link @returns {Words} */
const spell = (link) => [name(link.ends[0]), link.isDirected ? "\u200e → " : "\u200e – ", name(link.ends[1]), "\u200e"];
/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count} ${count === 1 ? noun : noun === "vertex" ? "vertices" : `${noun}s`}`;
/** @param {number[]} channels */
const on = (...channels) =>
  hasChannels ? ` (channel${channels.length > 1 ? "s" : ""} ${channels.sort((a, b) => a - b).join(", ")})` : "";
/** @param {Link} link @param {string} more @returns {[Words, () => void]} */
const linkEntry = (link, more = "") => [[...spell(link), more], () => visit({ link })];
/** @param {number} vertex @param {string} more @returns {[Words, () => void]} */
const vertexEntry = (vertex, more = "") => [[name(vertex), "\u200e", more], () => visit({ vertex })];

/**
 * A sentence, and a button for each item. It is left out if there are none.
 * @template T @param {string} id @param {string} sentence @param {T[]} items @param {(item: T) => [Words, () => void]} entry
 */
function list(id, sentence, items, entry) {
  const buttons = items.slice(0, MAX_LISTED).map((item) => {
    const [words, onclick] = entry(item);
    return element("li", Object.assign(element("button", ...words), { onclick }));
  });
  if (items.length > MAX_LISTED) buttons.push(element("li", `and ${items.length - MAX_LISTED} more`));
  return items.length > 0 ? [element("p", sentence), Object.assign(element("ul", ...buttons), { id })] : [];
}

/** @param {HTMLElement[]} parts */
function tell(parts) {
  const hadFocus = details.contains(document.activeElement);
  details.replaceChildren(...parts);
  details.scrollTop = 0;
  if (hadFocus) details.focus({ preventScroll: true });
}

function overview() {
  const [filled, hollow] = data.roles;
  const cells = isDirected
    ? `a filled cell is a ${filled} and a hollow one a ${hollow}`
    : `a cell marks an end of a ${CLASS}'s ${EDGE}`;
  const sentences = [
    data.notes[0] && `${data.notes[0]}.`,
    steps.length > 0
      ? `In the chart, ${cells}. Where it fits, its text is the ${hasChannels ? "channel" : "other end"}.`
      : "",
    `Click on any ${VERTEX}, ${EDGE} or cell to pick it. Drag to pan, and scroll or pinch to zoom.`,
    `The keys ← and → step through the ${CLASS}s, / searches, + and − zoom, Shift with an arrow pans, and Escape shows all.`,
  ];
  const heading = element("h2", `${counted(names.length, VERTEX)}, ${counted(links.length, EDGE)}`);
  return [heading, ...sentences.filter(Boolean).map((text) => element("p", text))];
}

function describeStep() {
  const [calls, silenced] = [steps[step], data.rows.filter((v) => shown.silenced.has(v))];
  const why = data.isSchedule
    ? `silenced, and may not send${hasChannels ? " on these channels" : ""}`
    : `blocked, and may be ${data.conflicts[1] ? "no end" : "no caller"} of another edge`;
  return [
    element("h2", `${CLASS} ${classes[step].number}`),
    ...list(
      "calls",
      `${counted(calls.length, data.isSchedule && data.roles[0] === "caller" ? "call" : EDGE)}:`,
      calls,
      ({ link, channel }) => linkEntry(link, on(channel)),
    ),
    ...list(
      "silenced",
      `${counted(silenced.length, VERTEX)} ${silenced.length === 1 ? "is" : "are"} ${why}:`,
      silenced,
      (v) => vertexEntry(v, on(...shown.silenced.get(v))),
    ),
  ];
}

/** @param {Link[]} picked @param {Link[]} rivals */
function describePick(picked, rivals) {
  /** @param {Link} link */
  const labeled = (link) =>
    linkEntry(link, link.label ? `: ${link.calls?.length ? `${CLASS} ` : ""}${link.label}` : "");
  if (pick.isHighlight) {
    const why = data.notes[0].slice(HIGHLIGHT.length + 2);
    return [element("h2", HIGHLIGHT), ...list("witness", why && `${why}.`, highlighted, labeled)];
  }
  const heading = pick.link
    ? [`${EDGE} `, ...spell(pick.link)]
    : pick.vertex === undefined
      ? null
      : [`${VERTEX} `, name(pick.vertex)];
  if (!heading) return [];
  const calls = picked
    .flatMap((link) => (link.calls ?? []).map(([at, channel]) => ({ link, at, channel })))
    .sort((a, b) => a.at - b.at);
  const shared = hasChannels ? `a channel of a slot, nor a slot if they have a ${VERTEX} in common` : `a ${CLASS}`;
  return [
    element("h2", ...heading),
    ...(picked.length === 0 ? [element("p", `It has no ${EDGE}s.`)] : []),
    ...list("own", `It has ${counted(calls.length, CLASS)}:`, calls, ({ link, at, channel }) => [
      [`${CLASS} ${classes[at].number}: `, ...spell(link), on(channel)],
      () => show(at, pick),
    ]),
    ...list(
      "uncolored",
      `${data.notes[1] || `Without a ${CLASS}`}:`,
      picked.filter((link) => !link.calls?.length),
      labeled,
    ),
    ...list(
      "rivals",
      `${pick.link ? "It conflicts" : `Its ${EDGE}s conflict`} with ${counted(rivals.length, `other ${EDGE}`)}. Two that conflict may not share ${shared}:`,
      rivals,
      linkEntry,
    ),
    ...(data.forbidsCycles ? [element("p", "This kind also forbids some cycles, which are not listed.")] : []),
  ];
}

function legend() {
  const entries = [
    [isDirected && data.hasArrows, `Arrows: from ${data.roles.join(" to ")}`],
    [shown.silenced.size > 0, `Crosses: ${data.isSchedule ? "silenced" : "blocked"}`],
    [shown.rivals.length > 0, "Thin red lines: in conflict"],
    [step < 0 && shown.own.some((link) => link.isHighlighted), `Glow: ${HIGHLIGHT}`],
    [
      data.notes[1] && shown.own.some((link) => !link.calls?.length),
      `${steps.length > 0 ? "Gray dashes" : "Black"}: ${data.notes[1]}`,
    ],
    [data.notes[2] && shown.own === links && links.length < data.links.length, `Faint: ${data.notes[2]}`],
  ];
  return entries.flatMap(([applies, text]) => (applies ? [`${text}.`] : [])).join(" ");
}

// The graph

const view = { x: 0, y: 0, scale: 1 };
/** @param {number[]} a @param {number[]} b */
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
/** @param {Link} link */
const length = (link) => distance(places[link.ends[0]], places[link.ends[1]]);
const typicalLength = data.links.map(length).sort((a, b) => a - b)[data.links.length >> 1] || 100;
/** @param {Pair} point @returns {Pair} */
const toScreen = ([x, y]) => [x * view.scale + view.x, y * view.scale + view.y];

/** The point on the screen at a share of the way along a link. @param {Link} link @param {number} share @returns {Pair} */
function along({ ends, control }, share) {
  const [from, to] = [places[ends[0]], places[ends[1]]];
  /** @param {number} axis */
  const at = (axis) =>
    (1 - share) ** 2 * from[axis] +
    share * (1 - share) * (control ? 2 * control[axis] : from[axis] + to[axis]) +
    share ** 2 * to[axis];
  return toScreen([at(0), at(1)]);
}

/** @param {number[]} vertices */
function fit(vertices = data.rows, mostScale = 1.5) {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((extreme) =>
      vertices.reduce((most, v) => extreme(most, places[v][axis]), places[vertices[0]]?.[axis] ?? 0),
    ),
  );
  const [width, height] = [map.clientWidth, map.clientHeight];
  view.scale = Math.min(mostScale, Math.max(width - 80, 1) / (right - left), Math.max(height - 70, 1) / (bottom - top));
  [view.x, view.y] = [(width - (left + right) * view.scale) / 2, (height - (top + bottom) * view.scale) / 2];
  repaint();
}

/** Zooms about a point on the screen, and then pans. @param {number} factor */
function move(factor, [dx, dy] = [0, 0], [x, y] = [map.clientWidth / 2, map.clientHeight / 2]) {
  const change = Math.max(0.01, Math.min(view.scale * factor, 1000)) / view.scale;
  [view.x, view.y, view.scale] = [x + (view.x - x) * change + dx, y + (view.y - y) * change + dy, view.scale * change];
  repaint();
}

/** A cleared canvas of this size, in the pixels of the page. @param {HTMLCanvasElement} canvas @param {number} width @param {number} height */
function blank(canvas, width, height) {
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  return Object.assign(pen, {
    font: "11px Helvetica, Arial, sans-serif",
    textAlign: "center",
    textBaseline: "middle",
    lineJoin: "round",
  });
}

function paintGraph() {
  const [width, height] = [map.clientWidth, map.clientHeight];
  const [pen, at] = [blank(map, width, height), places.map(toScreen)];
  const radius = Math.max(1.2, Math.min((view.scale * typicalLength) / 10, 6));
  /** Which borders of the screen a point is beyond, as bits. @param {Pair} point */
  const beyond = ([x, y]) => +(x < -ROW) | (+(x > width + ROW) << 1) | (+(y < -ROW) << 2) | (+(y > height + ROW) << 3);
  /** @param {Link} link */
  const isVisible = ({ ends }) => !(beyond(at[ends[0]]) & beyond(at[ends[1]]));
  /** @param {Link} link @param {string} color @param {number} lineWidth @param {number[]} dashes */
  const line = ({ ends, control }, color, lineWidth, dashes = []) => {
    Object.assign(pen, { strokeStyle: color, lineWidth }).setLineDash(dashes.map((dash) => dash * lineWidth));
    pen.beginPath();
    pen.moveTo(...at[ends[0]]);
    if (control) pen.quadraticCurveTo(...toScreen(control), ...at[ends[1]]);
    else pen.lineTo(...at[ends[1]]);
    pen.stroke();
  };
  const own = shown.own.filter(isVisible);
  const [isAll, isDetailed] = [shown.own === links, own.length <= MAX_DETAILED];
  const weight = isAll || (pick.isHighlight && step < 0) ? Math.max(1, radius / 2.6) : Math.max(2, radius / 2);
  for (const link of data.links) if (!(isAll && link.calls) && isVisible(link)) line(link, FAINT, 1);
  for (const link of own) if (link.isHighlighted && step < 0) line(link, GLOW, 4 + 3 * weight);
  for (const link of shown.rivals.filter(isVisible)) line(link, RIVAL, 1);
  for (const link of own) {
    const look =
      classes[step < 0 ? (link.calls?.[0]?.[0] ?? -1) : step] ??
      (steps.length > 0 ? { color: GRAY, dashes: [2, 2] } : { color: INK });
    // Beside conflicts, a hue could be taken for one.
    const color = shown.rivals.length > 0 ? INK : step >= 0 ? CELL : look.color;
    line(link, color, weight, isAll && isDetailed ? look.dashes : []);
    const [tipGap, size] = [
      (radius + 1) / (length(link) * view.scale),
      (3 + 2.6 * weight) / (length(link) * view.scale),
    ];
    if (!link.isDirected || !data.hasArrows || !isDetailed || tipGap + size > 0.9) continue;
    const [[x, y], [baseX, baseY]] = [along(link, 1 - tipGap), along(link, 1 - tipGap - size)];
    pen.beginPath();
    pen.moveTo(x, y);
    for (const wing of [0.45, -0.45]) pen.lineTo(baseX + (y - baseY) * wing, baseY - (x - baseX) * wing);
    Object.assign(pen, { fillStyle: color }).fill();
  }
  const busy = new Set(shown.own.flatMap((link) => link.ends));
  pen.setLineDash([]);
  at.forEach(([x, y], v) => {
    if (beyond([x, y])) return;
    const [isPicked, isSilenced, size] = [v === pick.vertex, shown.silenced.has(v), radius + +(v === pick.vertex) * 3];
    const rim = busy.has(v) || isAll || isPicked ? INK : isSilenced ? RIVAL : "#aaa";
    Object.assign(pen, {
      strokeStyle: rim,
      fillStyle: isPicked || radius < 2 ? rim : "#fff",
      lineWidth: isSilenced ? 1.8 : 1,
    });
    if (size < 2) return pen.fillRect(x - size, y - size, 2 * size, 2 * size);
    pen.beginPath();
    if (isSilenced && !isPicked) {
      for (const slope of [size, -size]) {
        pen.moveTo(x - size, y - slope);
        pen.lineTo(x + size, y + slope);
      }
    } else pen.arc(x, y, size, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
  });

  // Text is written in the order of its importance, and only where no other is.
  const taken = new Set();
  /** @param {string} text @param {Pair} point @param {string} color */
  const write = (text, [x, y], color) => {
    if (beyond([x, y])) return;
    const cells = Array.from(
      { length: text.length + 1 },
      (_, char) => Math.round(x / 7 + char - text.length / 2) * 4096 + Math.round(y / 7),
    );
    if (cells.some((cell) => taken.has(cell))) return;
    for (const cell of cells)
      taken
        .add(cell - 1)
        .add(cell)
        .add(cell + 1);
    Object.assign(pen, { strokeStyle: "#fff", lineWidth: 3 }).strokeText(text, x, y);
    Object.assign(pen, { fillStyle: color }).fillText(text, x, y);
  };
  const hasRoom = view.scale * typicalLength > 2.2 * REACH;
  const named = [
    pick.vertex ?? [],
    hasRoom || busy.size <= MAX_LISTED ? [...busy] : [],
    hasRoom ? data.rows : [],
  ].flat();
  // A name stands under its vertex where most arrowheads are above it.
  const lean = new Float64Array(names.length);
  for (const link of own) {
    const [tail, head] = link.ends;
    const rise = (places[tail][1] - places[head][1]) / (length(link) || 1);
    [lean[head], lean[tail]] = [lean[head] + rise, lean[tail] - rise / 4];
  }
  for (const v of data.hasNames ? new Set(named) : []) {
    write(
      cut(names[v]),
      [at[v][0], at[v][1] + (lean[v] < 0 ? radius + 10 : -radius - 9)],
      busy.has(v) || isAll ? INK : GRAY,
    );
  }
  for (const link of step < 0 && isDetailed ? own : []) {
    const isLong = length(link) * view.scale > 45 + 10 * (link.label?.length ?? 0);
    if (link.label && (isLong || !link.calls?.length))
      write(link.label, along(link, 0.5), link.calls?.length ? CELL : INK);
  }
}

/** @param {string} text */
const cut = (text) => (text.length > 24 ? `${[...text].slice(0, 23).join("")}…` : text);

/** The vertex near a point on the screen, or else the nearest link. @param {Pair} point @returns {Pick} */
function pickAt(point) {
  /** @template T @param {T[]} items @param {(item: T) => number} gap @param {number} reach */
  const nearest = (items, gap, reach) => {
    const gaps = items.map(gap);
    const least = gaps.reduce((a, b) => Math.min(a, b), reach);
    return items[gaps.indexOf(least)];
  };
  const vertex = nearest(data.rows, (v) => distance(point, toScreen(places[v])), REACH);
  /** @param {Link} link */
  const gap = (link) => {
    const [[x, y], [toX, toY]] = [along(link, 0), along(link, 1)];
    const share = ((point[0] - x) * (toX - x) + (point[1] - y) * (toY - y)) / (distance([x, y], [toX, toY]) ** 2 || 1);
    return distance(point, along(link, Math.max(0, Math.min(share, 1))));
  };
  return vertex === undefined ? { link: nearest(links, gap, REACH) } : { vertex };
}

// The chart, of which only the part in view is painted

const longestName = rows.reduce((most, v) => Math.max(most, cut(names[v]).length), 0);
const longestText = hasChannels
  ? String(steps.flat().reduce((most, { channel }) => Math.max(most, channel), 0)).length
  : longestName;
const gutter = 12 + 6.5 * Math.max(longestName, CLASS.length);
/** A column shrinks to fit, but keeps room for a channel. */
const column = () =>
  Math.max(
    hasChannels ? 3 + 7 * longestText : 6,
    Math.min(Math.floor((scroller.clientWidth - gutter) / steps.length), 44),
  );

function paintChart() {
  const [pitch, { clientWidth: width, clientHeight: height, scrollLeft, scrollTop }] = [column(), scroller];
  byId("extent").style.cssText = `width: ${gutter + pitch * steps.length}px; height: ${ROW * (rows.length + 1)}px`;
  chart.style.cssText = `width: ${width}px; height: ${height}px`;
  const pen = blank(chart, width, height);
  /** @param {string} color @param {number[]} box */
  const fill = (color, ...[x, y, across, down]) =>
    Object.assign(pen, { fillStyle: color }).fillRect(x, y, across, down);
  /** @param {string} color @param {string} text @param {number} x @param {number} y */
  const write = (color, text, x, y) => Object.assign(pen, { fillStyle: color }).fillText(text, x, y + ROW / 2 + 1);
  const left = (/** @type {number} */ at) => gutter + at * pitch - scrollLeft;
  if (step >= 0) fill(BAND, left(step), 0, pitch, height);
  const first = Math.floor(scrollTop / ROW);
  rows.slice(first, first + Math.ceil(height / ROW)).forEach((v, row) => {
    const [y, isPicked] = [(first + row + 1) * ROW - scrollTop, v === pick.vertex || pick.link?.ends.includes(v)];
    fill(isPicked ? BAND : "#eee", 0, isPicked ? y : y + ROW - 1, width, isPicked ? ROW : 1);
    if (shown.silenced.has(v)) write(RIVAL, "×", left(step) + pitch / 2, y);
    for (const link of linksAt[v]) {
      for (const [at, channel, isHighlighted] of link.calls ?? []) {
        const [x, color, isHollow] = [
          left(at),
          isHighlighted ? HIGHLIGHTED_CELL : CELL,
          link.isDirected && link.ends[1] === v,
        ];
        if (x < 0 || x > width) continue;
        fill(color, x, y + 1, pitch - 1, ROW - 3);
        if (isHollow) fill("#fff", x + 1, y + 2, pitch - 3, ROW - 5);
        const text = hasChannels ? String(channel) : names[link.ends[+(link.ends[0] === v)]];
        if (6.2 * longestText < pitch - 2) write(isHollow ? INK : "#fff", text, x + pitch / 2, y);
      }
    }
    fill(isPicked ? BAND : linksAt[v].some((link) => link.isHighlighted) ? GLOW : "#fff", 0, y, gutter - 2, ROW);
    write(INK, cut(names[v]), gutter / 2, y);
  });
  fill("#f4f4f4", 0, 0, width, ROW);
  const stride = [1, 2, 5, 10].find((count) => count * pitch > 7 * String(classes.at(-1)?.number).length + 2) ?? 10;
  for (let at = Math.ceil(scrollLeft / pitch); at < steps.length && left(at) < width; at++) {
    if ((at + 1) % stride === 0) write(INK, String(classes[at].number), left(at) + pitch / 2, 0);
  }
  write(GRAY, CLASS, gutter / 2, 0);
}

let frame = 0;
function repaint() {
  frame ||= requestAnimationFrame(() => {
    frame = 0;
    paintGraph();
    paintChart();
  });
}

// Input

function find() {
  const text = search.value.trim().toLowerCase();
  const matches = text ? data.rows.filter((v) => names[v].toLowerCase().includes(text)) : [];
  /** @param {number} v */
  const rank = (v) => (names[v] === search.value ? 0 : names[v].length);
  if (text)
    tell([
      element("h2", `${counted(matches.length, VERTEX)} found`),
      ...list(
        "matches",
        "Enter picks the first.",
        matches.sort((a, b) => rank(a) - rank(b)),
        vertexEntry,
      ),
    ]);
  else show(step, pick);
  return matches[0];
}

const actions = {
  back: () => show(step - 1, pick),
  forward: () => show(step + 1, pick),
  highlight: () => (pick.isHighlight || highlighted.length === 0 ? show(-1, {}) : visit({ isHighlight: true })),
  all: () => {
    search.value = "";
    show(-1, {});
    fit();
  },
  closer: () => move(1.5),
  farther: () => move(1 / 1.5),
  fit: () => fit(),
};
for (const [id, action] of Object.entries(actions)) byId(id).onclick = action;
slider.oninput = () => show(slider.valueAsNumber - 1, pick);
search.oninput = find;
scroller.onscroll = paintChart;

/** @type {Record<string, () => void>} */
const KEYS = {
  ArrowLeft: actions.back,
  ArrowRight: actions.forward,
  b: actions.highlight,
  "+": actions.closer,
  "=": actions.closer,
  "-": actions.farther,
  0: actions.fit,
  "/": () => search.select(),
};
/** @type {Record<string, Pair>} */
const PANS = { ArrowLeft: [PAN, 0], ArrowRight: [-PAN, 0], ArrowUp: [0, PAN], ArrowDown: [0, -PAN] };
document.onkeydown = (event) => {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (key === "Escape") actions.all();
  else if (target === search) {
    const vertex = key === "Enter" ? find() : undefined;
    if (vertex === undefined) return;
    visit({ vertex });
    details.focus({ preventScroll: true });
  } else if (event.shiftKey && key in PANS) move(1, PANS[key]);
  else if (key in KEYS) KEYS[key]();
  else return;
  event.preventDefault();
};

chart.addEventListener("click", ({ offsetX, offsetY }) => {
  const at = offsetX < gutter ? -1 : Math.floor((offsetX - gutter + scroller.scrollLeft) / column());
  show(
    at < steps.length ? at : -1,
    offsetY < ROW ? {} : { vertex: rows[Math.floor((offsetY + scroller.scrollTop) / ROW) - 1] },
  );
});

/** Where each finger or the mouse is pressed, and how far they have moved. */
const pointers = /** @type {Map<number, Pair>} */ (new Map());
let dragged = 0;
map.addEventListener("pointerdown", ({ pointerId, offsetX, offsetY }) => {
  map.setPointerCapture(pointerId);
  dragged = pointers.size * REACH;
  pointers.set(pointerId, [offsetX, offsetY]);
});
map.addEventListener("pointermove", ({ pointerId, offsetX, offsetY }) => {
  const [from, to] = [pointers.get(pointerId), /** @type {Pair} */ ([offsetX, offsetY])];
  if (!from) return;
  const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
  if (other) move(distance(other, to) / (distance(other, from) || 1), [0, 0], other);
  else move(1, [to[0] - from[0], to[1] - from[1]]);
  dragged += distance(from, to);
  pointers.set(pointerId, to);
});
map.addEventListener("pointercancel", ({ pointerId }) => pointers.delete(pointerId));
map.addEventListener("pointerup", ({ pointerId, offsetX, offsetY }) => {
  if (pointers.delete(pointerId) && dragged < REACH) show(-1, pickAt([offsetX, offsetY]));
});
map.addEventListener("wheel", (event) => {
  event.preventDefault();
  move(Math.exp(-event.deltaY / (event.deltaMode ? 15 : 400)), [0, 0], [event.offsetX, event.offsetY]);
});

byId("still").remove();
byId("app").hidden = false;
Object.assign(byId("highlight"), { textContent: HIGHLIGHT, hidden: highlighted.length === 0 });
byId("steps").hidden = steps.length === 0;
Object.assign(slider, { max: steps.length, ariaLabel: CLASS });
show(-1, { vertex: data.focus ?? undefined });
new ResizeObserver(() => fit()).observe(byId("map"));
