// The frame of a stepper. It has one size for all pages, and fits their working and figures on the screen.

import { element } from "../dom.js";

/**
 * @typedef {{ width: number, height: number }} Size
 *
 * @typedef {object} Pages
 * @property {number} count
 * @property {(page: number) => string} position says where a page stands among the others
 * @property {Size} figureSize holds the figures of any page, at their full size
 * @property {(page: number) => number} weight is greatest for the pages that may need most room
 * @property {(page: number) => (Node | string)[]} working
 * @property {(page: number) => Element[]} figures
 */

/** A figure's size is in pixels beside text of this size. It grows with the text, as in Presentation Mode. */
const EM = 14;

/** So many pages are measured. Another that needs more room scrolls. */
const MEASURED = 40;

/** The sizes to try for the text and the figures, from best to worst. A figure bears shrinking better. */
const SCALES = [1, 0.92, 0.85, 0.78, 0.72, 0.66, 0.6].flatMap((text) =>
  [1, 0.85, 0.7].map((share) => ({ text, figure: text * share })),
);

/**
 * Returns the size that an SVG declares, or no size for anything else.
 * @param {string} svg
 * @returns {Size}
 */
export function sizeOf(svg) {
  const [, width = 0, height = 0] = /^<svg[^>]* width="(\d+)" height="(\d+)"/.exec(svg) ?? [];
  return { width: Number(width), height: Number(height) };
}

/**
 * Makes a figure follow the frame's scale. All shrink alike, so that states stay put from page to page.
 * @template {HTMLElement | SVGElement} Figure
 * @param {Figure} figure
 * @param {Size} size
 */
export function scalable(figure, { width, height }) {
  figure.style.width = `calc(var(--myhill-scale) * ${width / EM}em)`;
  figure.style.height = `calc(var(--myhill-scale) * ${height / EM}em)`;
  return figure;
}

export class Frame {
  #pages;
  #page = element("div", { class: "myhill-page", "aria-live": "polite" });
  #working = element("div", { class: "myhill-working" });
  #figures = element("div", { class: "myhill-figures" });
  node = element("div", { class: "myhill-frame", tabindex: -1 }, this.#working, this.#figures);

  /** @param {Pages} pages */
  constructor(pages) {
    this.#pages = pages;
    scalable(this.#figures, pages.figureSize);
    this.#figures.hidden = pages.figureSize.width === 0;

    // The largest pages lie unseen on top of each other, and so hold the frame open.
    const weighed = Array.from({ length: pages.count }, (_, page) => ({ page, weight: pages.weight(page) }));
    for (const { page } of weighed.sort((a, b) => b.weight - a.weight).slice(0, MEASURED)) {
      this.#working.append(element("div", { class: "myhill-prop" }, ...pages.working(page)));
    }
    this.#working.append(this.#page);
  }

  /** @param {number} page */
  show(page) {
    this.#page.replaceChildren(...this.#pages.working(page));
    this.#figures.replaceChildren(...this.#pages.figures(page));
    for (const box of this.#page.querySelectorAll(".myhill-strip [aria-current]")) {
      if (box instanceof HTMLElement && box.parentElement) {
        box.parentElement.scrollLeft = box.offsetLeft + (box.offsetWidth - box.parentElement.clientWidth) / 2;
      }
    }
  }

  /**
   * Chooses the largest scale at which every page fits, with its figure beside its working or else below it.
   * @param {number} height in pixels
   */
  fit(height) {
    const { style, classList } = this.node;
    const fits = () =>
      this.node.offsetHeight <= height &&
      [this.node, this.#working].every((box) => box.scrollWidth <= box.clientWidth + 1);

    style.removeProperty("--myhill-height");
    for (const { text, figure } of SCALES) {
      style.setProperty("--myhill-text", String(text));
      style.setProperty("--myhill-scale", String(figure));
      for (const beside of [true, false]) {
        classList.toggle("myhill-beside", beside);
        if (fits()) return;
      }
    }

    // Nothing fits. The figure is made to, and the working scrolls at a size that can be read.
    style.setProperty("--myhill-scale", "1");
    const size = { width: this.#figures.offsetWidth, height: this.#figures.offsetHeight };
    const [beside, below] = [
      Math.min(this.node.clientWidth / 2 / size.width, height / size.height),
      Math.min(this.node.clientWidth / size.width, height / 2 / size.height),
    ];
    const scale = Math.min(1, Math.max(beside, below));
    classList.toggle("myhill-beside", beside >= below);
    style.setProperty("--myhill-text", "0.72");
    style.setProperty("--myhill-scale", String(scale));
    style.setProperty("--myhill-height", `${beside >= below ? height : height - scale * size.height}px`);
  }
}
