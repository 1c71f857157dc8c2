// Finds the outputs for which the kernel left something to the extension, and errors.

/** @import { Cell, OutputModel } from "./jupyter.js" */

/**
 * @typedef {object} Output
 * @property {OutputModel} model
 * @property {number} index among all the outputs of its cell
 * @property {Record<string, unknown>} notes what the kernel left in its metadata
 * @property {HTMLElement | undefined} row its place in the cell; Jupyter shows only the first 50 unless asked
 * @property {HTMLElement | undefined} shown the one element of its HTML, once that is in the row
 */

/** The class of all that the extension adds to an output. */
export const ADDED = "myhill-added";

/**
 * Calls back with those outputs of a cell whenever Jupyter has drawn any. An untrusted output is passed
 * over, which is why the HTML of the others may go into the page as it is.
 * @param {Cell} cell
 * @param {(outputs: Output[]) => void} drawn
 */
export function watchOutputs(cell, drawn) {
  const area = cell.outputArea;
  if (!area) return;

  const look = () => {
    /** @type {Output[]} */
    const outputs = [];
    for (let i = 0; i < area.model.length; i++) {
      const model = area.model.get(i);
      const notes = model.metadata.myhill ?? (model.type === "error" ? {} : undefined);
      if (!model.trusted || !notes) continue;
      const widget = area.widgets[i]?.node;
      const html = widget?.querySelector(`[data-mime-type="text/html"] > :not(.${ADDED})`);
      const shown = html instanceof HTMLElement ? html : undefined;
      outputs.push({ model, index: i, notes, shown, row: shown && widget });
    }
    drawn(outputs);
  };
  /** @param {MutationRecord} change */
  const isOurs = ({ target }) => target instanceof Element && target.closest(`.${ADDED}`) !== null;
  const observer = new MutationObserver((changes) => changes.every(isOurs) || look());
  observer.observe(area.node, { childList: true, subtree: true });
  cell.disposed.connect(() => observer.disconnect());
  look();
}

/**
 * Returns one format of an output. A notebook's file may hold it as a list of lines.
 * @param {OutputModel} model
 * @param {string} mime
 */
export function dataOf(model, mime) {
  return [model.data[mime] ?? ""].flat().join("");
}
