// Gathers the parts of each stepper from the outputs of a cell.

/** @import { Output } from "../outputs.js" */
import { replayPages } from "./replay.js";
import { roundPages } from "./rounds.js";
import { Stepper } from "./stepper.js";

/**
 * What one output holds of one round: stepperPart in render/stepper.go.
 * @typedef {{ part: number, parts: number, round: number, blocks?: [number, number], replay?: string }} Note
 * @typedef {Note & { output: Output }} Part
 */

/** The steppers, by the first element that each stands in for. @type {WeakMap<Element, Promise<Stepper>>} */
const steppers = new WeakMap();

/** @param {Output[]} outputs */
export function addSteppers(outputs) {
  const all = outputs.flatMap((output) => {
    const notes = /** @type {Note[]} */ (output.notes.stepper ?? []);
    return notes.map((note) => ({ ...note, output }));
  });
  all.forEach((first, at) => {
    if (first.part !== 0) return;
    const parts = all.slice(at, at + first.parts);
    const complete = parts.length === first.parts && parts.every(({ part }, i) => part === i);
    if (complete) add(parts);
  });
}

/** @param {Part[]} parts */
async function add(parts) {
  const covered = parts.flatMap((part) => (part.output.shown ? elementsOf(part, part.output.shown) : []));
  const [first] = covered;
  if (!first || !parts[0].output.shown) return;
  let stepper = steppers.get(first);
  if (!stepper) {
    const { replay } = parts[0];
    const pages = replay ? replayPages(replay) : Promise.resolve(roundPages(parts));
    stepper = pages.then((made) => new Stepper(made, first));
    steppers.set(first, stepper);
  }
  // An output that has nothing left to show gives up its row, but for the one that holds the stepper.
  const wholeRows = parts.slice(1).flatMap(({ blocks, output }) => (blocks ? [] : (output.row ?? [])));
  (await stepper).standFor([...covered, ...wholeRows]);
}

/**
 * @param {Part} part
 * @param {Element} html the element of its output
 */
function elementsOf({ blocks }, html) {
  return blocks ? [...html.querySelectorAll(":scope > :not(.myhill-added)")].slice(...blocks) : [html];
}
