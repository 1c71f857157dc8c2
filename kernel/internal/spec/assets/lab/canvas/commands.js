// The commands of a canvas, as buttons and as keys.

/** @import { Editor } from "./editor.js" */
import { button } from "../dom.js";
import { GRID, isSame, partsOf } from "./drawing.js";

/**
 * @typedef {object} Command
 * @property {string} face
 * @property {string} name
 * @property {string[]} keys the first is named in the tooltip
 * @property {() => void} run
 * @property {() => boolean} [can]
 * @property {() => boolean} [isOn]
 * @property {() => boolean} [exists] for this kind of machine
 */

/**
 * @param {Editor} editor
 * @returns {Command[]}
 */
function commandsOf(editor) {
  const state = () => (typeof editor.selected === "number" ? editor.drawing.states[editor.selected] : undefined);
  const hasState = () => state() !== undefined;
  const hasPart = () => editor.selected !== undefined;
  /** @param {"start" | "accept" | "reject"} mark */
  const toggles = (mark) => ({ run: () => editor.toggle(mark), can: hasState, isOn: () => state()?.[mark] ?? false });
  const isLinking = () => editor.linking !== undefined;
  return [
    { face: "+ state", name: "Add a state", keys: ["N"], run: () => editor.addState() },
    {
      face: "+ edge",
      name: "Add an edge",
      keys: ["E"],
      run: () => editor.link(!isLinking()),
      can: hasState,
      isOn: isLinking,
    },
    { face: "start", name: "Start state", keys: ["S"], ...toggles("start") },
    { face: "accept", name: "Accepting state", keys: ["A"], ...toggles("accept"), exists: () => editor.kind.accepts },
    { face: "reject", name: "Rejecting state", keys: ["R"], ...toggles("reject"), exists: () => editor.kind.rejects },
    { face: "rename", name: "Rename or relabel", keys: ["Enter", "F2"], run: () => editor.retype(), can: hasPart },
    { face: "delete", name: "Delete", keys: ["Delete", "Backspace"], run: () => editor.remove(), can: hasPart },
    { face: "undo", name: "Undo", keys: ["Ctrl+Z"], run: () => editor.undo(), can: () => editor.past.length > 0 },
    {
      face: "redo",
      name: "Redo",
      keys: ["Ctrl+Shift+Z", "Ctrl+Y"],
      run: () => editor.redo(),
      can: () => editor.future.length > 0,
    },
    { face: "tidy", name: "Tidy the layout", keys: ["T"], run: () => editor.tidy() },
  ];
}

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Commands {
  #editor;
  #commands;
  buttons;

  /** @param {Editor} editor */
  constructor(editor) {
    this.#editor = editor;
    this.#commands = commandsOf(editor);
    this.buttons = this.#commands.map((command) => {
      const made = button(command.name, command.face, () => {
        if (command.can?.() === false) return;
        editor.focus();
        command.run();
      });
      made.title = `${command.name} (${command.keys[0]})`;
      return made;
    });
    editor.stage.svg.addEventListener("keydown", (event) => {
      if (!this.#onKey(event)) return;
      event.preventDefault();
      event.stopPropagation();
    });
  }

  /** Brings the buttons up to date. */
  show() {
    this.#commands.forEach(({ can, isOn, exists }, i) => {
      this.buttons[i].hidden = exists?.() === false;
      this.buttons[i].ariaDisabled = String(can?.() === false);
      if (isOn) this.buttons[i].ariaPressed = String(isOn());
    });
  }

  /** Reports whether the key was the canvas's. @param {KeyboardEvent} event */
  #onKey({ key, ctrlKey, metaKey, shiftKey, altKey }) {
    const editor = this.#editor;
    const { selected, linking } = editor;
    const control = ctrlKey || metaKey;
    if (altKey || (key === "Enter" && (shiftKey || control))) return false;
    if (key === "Tab") return this.#selectNext(shiftKey ? -1 : 1);
    if (key === "Escape") {
      // With nothing selected, the next Tab leaves.
      if (linking === undefined) editor.select(undefined);
      this.#isLeaving = linking === undefined;
      editor.link(false);
    } else if (linking !== undefined && typeof selected === "number" && (key === "Enter" || key in ARROWS)) {
      if (key === "Enter") editor.connect({ from: linking, to: selected });
      else this.#selectNext(ARROWS[key][0] + ARROWS[key][1]);
    } else if (key in ARROWS && typeof selected === "number") {
      const { x, y } = editor.drawing.states[selected];
      const step = shiftKey ? 5 * GRID : GRID;
      editor.move(selected, { x: x + step * ARROWS[key][0], y: y + step * ARROWS[key][1] });
    } else {
      const chord = (control ? `Ctrl+${shiftKey ? "Shift+" : ""}` : "") + (key.length === 1 ? key.toUpperCase() : key);
      const command = this.#commands.find(({ keys, exists }) => keys.includes(chord) && exists?.() !== false);
      if (command?.can?.() !== false) command?.run();
      return command !== undefined;
    }
    return true;
  }

  #isLeaving = false;

  /** Past either end, Tab goes on to the rest of the page. @param {number} step */
  #selectNext(step) {
    const editor = this.#editor;
    if (editor.linking !== undefined && typeof editor.selected === "number") {
      const count = editor.drawing.states.length;
      editor.select((editor.selected + step + count) % count);
      return true;
    }
    const parts = partsOf(editor.drawing);
    const at = parts.findIndex((part) => isSame(part, editor.selected));
    const next = this.#isLeaving && at < 0 ? undefined : parts[at + step];
    this.#isLeaving = false;
    editor.select(next);
    return next !== undefined;
  }
}
