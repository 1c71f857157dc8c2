// Puts a canvas in the place of each output of edit.

/** @import { Cell, NotebookPanel } from "../jupyter.js" */
/** @import { Output } from "../outputs.js" */
/** @import { Note } from "./types.js" */
import { Canvas } from "./canvas.js";

/**
 * Returns what to call with the outputs of a cell. A canvas outlives them, and so keeps its undo when the cell is run.
 * @param {Cell} cell
 * @param {NotebookPanel} panel
 * @returns {(outputs: Output[]) => void}
 */
export function canvasesOf(cell, panel) {
  /** @type {Canvas[]} */
  const canvases = [];
  const canvasFor = (/** @type {Note} */ note) => (canvases[note.call] ??= new Canvas(cell, panel, note));

  return (outputs) => {
    const area = cell.outputArea;
    if (!area || cell.model.getMetadata("editable") === false) return; // as nbgrader locks a cell
    const rows = area.widgets.map(({ node }) => node);
    const drawn = outputs.filter(({ notes }) => notes.canvas);
    for (const { notes, shown, index, model } of drawn) {
      if (!shown) continue;
      const note = /** @type {Note} */ (notes.canvas);
      const canvas = canvasFor(note);
      if (canvas.node.nextElementSibling !== shown) {
        shown.before(canvas.node);
        canvas.mounted(note);
      }
      // The machine's definition has shown the same picture, if it is in this cell.
      const isCopy = (/** @type {number} */ i) => area.model.get(i)?.data["text/html"] === model.data["text/html"];
      const covered = rows.filter((_, i) => (i < index ? isCopy(i) : index < i && i < index + note.outputs));
      const others = rows.filter((row) => !drawn.some((other) => other.row === row));
      canvas.standFor([shown, ...covered], others);
    }

    // A faulty label stops the cell before it comes to edit, and is best mended on the canvas.
    const hasFailed = drawn.length === 0 && outputs.some(({ model }) => model.type === "error");
    if (hasFailed && /^edit\(/m.test(cell.model.sharedModel.getSource())) {
      const note = { call: 0, outputs: 0 };
      const canvas = canvasFor(note);
      canvas.standFor([], rows);
      if (canvas.node.parentElement !== area.node) {
        area.node.append(canvas.node);
        canvas.mounted(note);
      }
    } else if (canvases[0]?.node.parentElement === area.node) {
      canvases[0].node.remove();
    }
  };
}
