// The pages of a run or a derivation: one drawing, in which each moment lights and hides some parts.

/** @import { Pages } from "./frame.js" */
import { element, parse } from "../dom.js";
import { scalable, sizeOf } from "./frame.js";

/**
 * These are packedReplay and its parts, in render/replay.go. Their strings are markup.
 * @typedef {{ stage?: string, frame: string, moments: Moment[], cut?: boolean }} Replay
 * @typedef {{ strips?: Strip[], body?: string, nodes?: number[], edges?: number[], label?: number, hidden?: number[] }} Moment
 * @typedef {{ name: string, cells: string[], read: number, at: number, pointer: string }} Strip
 */

/**
 * @param {string} packed
 * @returns {Promise<Pages>}
 */
export async function replayPages(packed) {
  const { stage = "", frame, moments, cut } = await unpack(packed);
  const svg = parse(stage).querySelector("svg");
  const figures = svg ? [scalable(svg, sizeOf(stage))] : [];
  const last = moments.length - 1;
  return {
    count: moments.length,
    position: (i) => `step ${i} of ${cut ? "the first " : ""}${last}`,
    figureSize: sizeOf(stage),
    weight: (i) => JSON.stringify(moments[i]).length,
    working(i) {
      const { strips = [], body = "" } = moments[i];
      const typeface = parse(frame).firstElementChild;
      typeface?.append(element("div", { class: "myhill-strips" }, ...strips.flatMap(stripOf)));
      return [typeface ?? "", parse(body)];
    },
    figures(i) {
      if (svg) light(svg, moments[i]);
      return figures;
    },
  };
}

/**
 * @param {string} packed
 * @returns {Promise<Replay>}
 */
function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

/**
 * @param {SVGSVGElement} svg
 * @param {Moment} moment
 */
function light(svg, { nodes = [], edges = [], label, hidden = [] }) {
  for (const part of svg.querySelectorAll("[data-node], [data-edge]")) {
    const node = part.getAttribute("data-node");
    const ends = (node ?? part.getAttribute("data-ends") ?? "").split(" ").map(Number);
    const lit = node === null ? edges.includes(Number(part.getAttribute("data-edge"))) : nodes.includes(Number(node));
    const absent = ends.some((end) => hidden.includes(end));
    part.classList.toggle("myhill-lit", lit);
    part.classList.toggle("myhill-absent", absent);
    for (const line of part.querySelectorAll("[data-label]")) {
      line.classList.toggle("myhill-unused", lit && !!label && Number(line.getAttribute("data-label")) !== label);
    }
  }
}

/**
 * Returns a strip's name and its row of boxes.
 * @param {Strip} strip
 */
function stripOf({ name, cells, read, at, pointer }) {
  const boxes = cells.map((cell, i) => {
    const box = element("span", { class: "myhill-box" }, element("span", {}, parse(cell)));
    box.classList.toggle("myhill-read", i < read);
    if (i === at) {
      box.setAttribute("aria-current", "true");
      box.append(element("span", { class: "myhill-pointer" }, parse(pointer)));
    }
    return box;
  });
  const empty = element("span", { class: "myhill-empty" }, "empty");
  return [
    element("span", { class: "myhill-strip-name" }, parse(name)),
    element("div", { class: "myhill-strip" }, ...(boxes.length > 0 ? boxes : [empty])),
  ];
}
