// Where the states, edges and labels of a drawing go, in pixels at full size.

/** @import { Drawing, Edge, Kind, Point, State } from "./types.js" */
import { isSame } from "./drawing.js";

/** Pixels in one unit of an at line. */
export const UNIT = 100;
export const LINE_HEIGHT = 18;
export const START_ARROW = 30;
const RADIUS = 23;
const LOOP = 36;

/**
 * @typedef {Point & { rx: number, ry: number }} Box a centre, with half the width and half the height
 * @typedef {Box & { text: string }} Oval
 * @typedef {{ edge: Edge, path: string, head: string, label: Box, lines: string[], middle: Point }} Arrow
 * @typedef {{ ovals: Oval[], arrows: Arrow[], bounds: Box }} Layout
 */

/** @param {string} text */
const widthOf = (text) => [...text].length * 7.6;

/** @type {(from: Point, angle: number, length: number) => Point} */
const toward = ({ x, y }, angle, length) => ({ x: x + length * Math.cos(angle), y: y + length * Math.sin(angle) });

/** @type {(from: Point, to: Point) => number} */
const angleOf = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);

/** @type {(...points: Point[]) => string} */
const spelled = (...points) => points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(" ");

/** @type {(oval: Box, angle: number) => number} */
const radiusAt = ({ rx, ry }, angle) => (rx * ry) / Math.hypot(ry * Math.cos(angle), rx * Math.sin(angle));

/** @type {(oval: Box, angle: number) => Point} */
const rimAt = (oval, angle) => toward(oval, angle, radiusAt(oval, angle));

/** Returns how far a point is outside an oval, which is negative inside. @type {(oval: Box, point: Point) => number} */
export const outside = (oval, point) =>
  Math.hypot(point.x - oval.x, point.y - oval.y) - radiusAt(oval, angleOf(oval, point));

/**
 * Returns the triangle at the end of a line.
 * @param {Point} from
 * @param {Point} tip
 */
export function arrowhead(from, tip) {
  const back = angleOf(tip, from);
  return `M${spelled(tip, toward(tip, back - 0.38, 11), toward(tip, back + 0.38, 11))}z`;
}

/**
 * @param {Drawing} drawing
 * @param {Kind} kind
 * @returns {Layout}
 */
export function layOut(drawing, kind) {
  const ovals = drawing.states.map((state) => ovalOf(state, kind));
  const curves = drawing.edges.map((edge) => (edge.from === edge.to ? undefined : curveOf(edge, drawing, ovals)));

  // The directions in which something leaves each state, which its loop avoids.
  const taken = drawing.states.map(({ start }) => (start ? [Math.PI] : []));
  drawing.edges.forEach(({ from, to }, i) => {
    const curve = curves[i];
    if (curve) for (const q of [from, to]) taken[q].push(angleOf(ovals[q], curve.control));
  });

  const arrows = drawing.edges.map((edge, i) => {
    const { path, head, middle, side } = curves[i] ?? loopOf(ovals[edge.from], taken[edge.from]);
    const lines = (kind.inline ? [edge.labels.join(", ")] : edge.labels).map(prettily);
    const [rx, ry] = [Math.max(...lines.map(widthOf), 8) / 2, (lines.length * LINE_HEIGHT) / 2];
    const clear = 4 + rx * Math.abs(Math.cos(side)) + ry * Math.abs(Math.sin(side));
    return { edge, path, head, middle, lines, label: { ...toward(middle, side, clear), rx, ry } };
  });
  const starts = ovals.filter((_, q) => drawing.states[q].start).map((o) => ({ ...o, rx: o.rx + START_ARROW }));
  return { ovals, arrows, bounds: boundsOf([...ovals, ...starts, ...arrows.map(({ label }) => label)]) };
}

/** Spells a label as a diagram does. What it means is for the kernel to say. @param {string} label */
function prettily(label) {
  return label
    .replace(/^\/([^/]+)\/$/, "$1")
    .replaceAll("->", "→")
    .replace(/\beps\b/g, "ε");
}

/**
 * @param {State} state
 * @param {Kind} kind
 * @returns {Oval}
 */
function ovalOf({ name, output, x, y }, kind) {
  const text = kind.outputs ? `${name}/${output}` : name;
  return { x: x * UNIT, y: y * UNIT, rx: Math.max(RADIUS, widthOf(text) / 2 + 14), ry: RADIUS, text };
}

/**
 * Bends an edge away from the one that comes back, and around any state in its way.
 * @param {Edge} edge
 * @param {Drawing} drawing
 * @param {Oval[]} ovals
 */
function curveOf({ from, to }, drawing, ovals) {
  const [a, b] = [ovals[from], ovals[to]];
  const left = angleOf(a, b) - Math.PI / 2;
  const centre = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
  /** @type {(p: Point, control: Point, q: Point, t: number) => Point} */
  const along = (p, control, q, t) => ({
    x: (1 - t) ** 2 * p.x + 2 * t * (1 - t) * control.x + t ** 2 * q.x,
    y: (1 - t) ** 2 * p.y + 2 * t * (1 - t) * control.y + t ** 2 * q.y,
  });
  const isClearBy = (/** @type {number} */ gap) => (/** @type {number} */ bend) =>
    Array.from({ length: 19 }, (_, i) => along(a, toward(centre, left, bend), b, (i + 1) / 20)).every((point) =>
      ovals.every((oval) => oval === a || oval === b || outside(oval, point) > gap),
    );
  const isPair = drawing.edges.some((other) => isSame(other, { from: to, to: from }));
  const bends = isPair ? [32, 70, 110, 150, 200] : [0, 50, -50, 100, -100, 150, -150, 200];
  // An edge that must swing out does so widely, to clear the labels beside the state that it passes.
  const [least] = bends;
  const bend = isClearBy(14)(least) ? least : (bends.find(isClearBy(45)) ?? bends.find(isClearBy(14)) ?? least);

  const control = toward(centre, left, bend);
  const [start, end] = [rimAt(a, angleOf(a, control)), rimAt(b, angleOf(b, control))];
  // A straight edge has its label on the side with fewer states, or else above.
  const sideOf = (/** @type {Point} */ { x, y }) => Math.round((x - a.x) * Math.cos(left) + (y - a.y) * Math.sin(left));
  const crowding = ovals.reduce((sum, oval) => sum + Math.sign(sideOf(oval)), 0);
  const isRight = bend < 0 || (bend === 0 && (crowding || Math.sin(left)) > 0.01);
  return {
    path: `M${spelled(start)}Q${spelled(control, end)}`,
    head: arrowhead(control, end),
    middle: along(start, control, end, 0.5),
    side: isRight ? left + Math.PI : left,
    control,
  };
}

/**
 * Puts a loop above its state if there is room, and else on the freest side.
 * @param {Oval} oval
 * @param {number[]} taken
 */
function loopOf(oval, taken) {
  const room = (/** @type {number} */ side) => Math.min(1, ...taken.map((angle) => Math.acos(Math.cos(angle - side))));
  const sides = [-2, 2, 0, 4, -1, -3, 1, 3].map((eighths) => (eighths * Math.PI) / 4);
  const side = sides.reduce((best, other) => (room(other) > room(best) ? other : best));
  const [start, end] = [rimAt(oval, side - 0.45), rimAt(oval, side + 0.45)];
  const [out, back] = [toward(start, side - 0.4, LOOP * 1.4), toward(end, side + 0.4, LOOP * 1.4)];
  return {
    path: `M${spelled(start)}C${spelled(out, back, end)}`,
    head: arrowhead(toward(end, side + 0.25, LOOP), end),
    middle: toward(rimAt(oval, side), side, LOOP - 3),
    side,
  };
}

/** @param {Box[]} boxes @returns {Box} */
function boundsOf(boxes) {
  const xs = boxes.flatMap(({ x, rx }) => [x - rx, x + rx]);
  const ys = boxes.flatMap(({ y, ry }) => [y - ry, y + ry]);
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  return { x: (left + right) / 2, y: (top + bottom) / 2, rx: (right - left) / 2, ry: (bottom - top) / 2 };
}
