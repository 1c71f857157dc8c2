// The changes that can be made to a drawing. Each returns a new one.

/** @import { Drawing, Ends, Kind, Part, Point, State } from "./types.js" */

/** The grid that states snap to, and the least distance between two, in the units of an at line. */
export const GRID = 0.2;
const APART = 0.59;

/** @param {number} x */
const snap = (x) => Number((Math.round(x / GRID) * GRID).toFixed(1)) + 0;

/**
 * @param {Part | undefined} a
 * @param {Part | undefined} b
 */
export function isSame(a, b) {
  return typeof a === "object" && typeof b === "object" ? a.from === b.from && a.to === b.to : a === b;
}

/** Returns each state, followed by the edges that leave it. @param {Drawing} drawing @returns {Part[]} */
export function partsOf({ states, edges }) {
  return states.flatMap((_, q) => [q, ...edges.filter(({ from }) => from === q)]);
}

/**
 * @param {Drawing} drawing
 * @param {Ends} ends
 */
export function labelsOf({ edges }, ends) {
  return edges.find((edge) => isSame(edge, ends))?.labels ?? [];
}

/**
 * Returns the nearest point of the grid where a state would hide no other.
 * @param {Drawing} drawing
 * @param {Point} wanted
 * @param {number} [moving] a state that is not in the way
 */
function freePlace({ states }, wanted, moving) {
  const isFree = (/** @type {Point} */ { x, y }) =>
    states.every((other, q) => q === moving || Math.hypot(other.x - x, other.y - y) >= APART);
  for (let reach = 0; ; reach += GRID) {
    for (let turn = 0; turn < 16; turn++) {
      const angle = (turn * Math.PI) / 8;
      const place = { x: snap(wanted.x + reach * Math.cos(angle)), y: snap(wanted.y + reach * Math.sin(angle)) };
      if (isFree(place)) return place;
    }
  }
}

/**
 * @param {Drawing} drawing
 * @param {Point} at
 * @param {Kind} kind
 * @returns {Drawing}
 */
export function withState(drawing, at, kind) {
  let number = 0;
  while (drawing.states.some(({ name }) => name === `q${number}`)) number++;
  const marks = { start: false, accept: false, reject: false, output: kind.outputs ? "0" : "" };
  return { ...drawing, states: [...drawing.states, { name: `q${number}`, ...freePlace(drawing, at), ...marks }] };
}

/**
 * @param {Drawing} drawing
 * @param {number} q
 * @param {Partial<State>} change
 * @returns {Drawing}
 */
export function withChanged(drawing, q, change) {
  return { ...drawing, states: drawing.states.with(q, { ...drawing.states[q], ...change }) };
}

/**
 * @param {Drawing} drawing
 * @param {number} q
 * @param {Point} to
 */
export function withMoved(drawing, q, to) {
  return withChanged(drawing, q, freePlace(drawing, to, q));
}

/**
 * Turns a mark on or off. A kind with one start state can only move that mark.
 * @param {Drawing} drawing
 * @param {number} q
 * @param {"start" | "accept" | "reject"} mark
 * @param {Kind} kind
 * @returns {Drawing}
 */
export function withToggled(drawing, q, mark, kind) {
  const on = !drawing.states[q][mark];
  if (mark !== "start") return withChanged(drawing, q, { accept: false, reject: false, [mark]: on });
  if (kind.starts) return withChanged(drawing, q, { start: on });
  return { ...drawing, states: drawing.states.map((state, p) => ({ ...state, start: p === q })) };
}

/**
 * Adds an edge or changes it. With no labels, it takes the edge away.
 * @param {Drawing} drawing
 * @param {Ends} ends
 * @param {readonly string[]} labels
 * @returns {Drawing}
 */
export function withLabels(drawing, { from, to }, labels) {
  const edge = { from, to, labels };
  const at = drawing.edges.findIndex((other) => isSame(other, edge));
  const edges = at < 0 ? [...drawing.edges, edge] : drawing.edges.with(at, edge);
  return { ...drawing, edges: edges.filter((each) => each.labels.length > 0) };
}

/**
 * Takes away an edge, or a state with its edges. If that was the only start state, the first becomes it.
 * @param {Drawing} drawing
 * @param {Part} part
 * @returns {Drawing}
 */
export function without(drawing, part) {
  if (typeof part !== "number") return withLabels(drawing, part, []);
  const renumbered = (/** @type {number} */ q) => (q > part ? q - 1 : q);
  const rest = {
    states: drawing.states.toSpliced(part, 1),
    edges: drawing.edges
      .filter(({ from, to }) => from !== part && to !== part)
      .map(({ from, to, labels }) => ({ from: renumbered(from), to: renumbered(to), labels })),
  };
  return rest.states.some(({ start }) => start) ? rest : withChanged(rest, 0, { start: true });
}
