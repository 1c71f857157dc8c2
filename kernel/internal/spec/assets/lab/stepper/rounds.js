// The pages of a construction, made from the outputs that show all its rounds.

/** @import { Part } from "./parts.js" */
/** @import { Pages } from "./frame.js" */
import { element, parse } from "../dom.js";
import { dataOf } from "../outputs.js";
import { scalable, sizeOf } from "./frame.js";

/** Between two figures of one round, in pixels. */
const GAP = 16;

/**
 * @param {Part[]} parts
 * @returns {Pages}
 */
export function roundPages(parts) {
  const count = (parts.at(-1)?.round ?? 0) + 1;
  const ofRound = (/** @type {number} */ i) => parts.filter(({ round }) => round === i);
  const svgOf = (/** @type {Part} */ part) => dataOf(part.output.model, "image/svg+xml");
  const figures = (/** @type {number} */ i) => ofRound(i).filter(svgOf);

  const rows = Array.from({ length: count }, (_, i) => figures(i).map((part) => sizeOf(svgOf(part))));
  return {
    count,
    position: (i) => `${i + 1} of ${count}`,
    figureSize: {
      width: Math.max(0, ...rows.map((row) => row.reduce((sum, { width }) => sum + width + GAP, -GAP))),
      height: Math.max(0, ...rows.flat().map(({ height }) => height)),
    },
    // Working grows or shrinks steadily, so a late round is as likely as any to be the largest.
    weight: (i) => i,
    working: (i) => ofRound(i).flatMap((part) => (svgOf(part) ? [] : textOf(part))),
    figures: (i) => figures(i).map((part) => imageOf(part, svgOf(part))),
  };
}

/** @param {Part} part */
function textOf({ output, blocks }) {
  const html = parse(dataOf(output.model, "text/html")).firstElementChild;
  if (html && blocks) html.replaceChildren(...[...html.children].slice(...blocks));
  return html ?? [];
}

/**
 * @param {Part} part
 * @param {string} svg
 */
function imageOf(part, svg) {
  const alt = parse(dataOf(part.output.model, "text/html")).querySelector("img")?.alt ?? "";
  return scalable(element("img", { alt, src: `data:image/svg+xml,${encodeURIComponent(svg)}` }), sizeOf(svg));
}
