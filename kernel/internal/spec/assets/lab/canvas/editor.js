// What a user can do to a drawing, by whatever means: the selection, the changes, and undo.

/** @import { Form } from "./typing.js" */
/** @import { Drawing, Ends, Kind, Part, Point } from "./types.js" */
import * as drawings from "./drawing.js";
import { Stage } from "./stage.js";
import { typeAt } from "./typing.js";

/**
 * @typedef {object} Owner
 * @property {(drawing: Drawing, tidy: boolean) => void} write
 * @property {() => void} shown something that the controls depend on has changed
 * @property {(text: string) => void} say tells a screen reader
 */

export class Editor {
  stage = new Stage();
  /** @type {Part | undefined} */
  selected;
  /** The state that a new edge will leave, while its target is being chosen. @type {number | undefined} */
  linking;
  /** How to write what is being typed, or why something was not done. */
  hint = "";
  /** @type {Drawing[]} */
  past = [];
  /** @type {Drawing[]} */
  future = [];

  #owner;
  /** @type {Record<string, Part[]>} */
  #marks = {};
  /** A change that is shown but not yet made. @type {((drawing: Drawing) => Drawing) | undefined} */
  #preview;

  /**
   * @param {Drawing} drawing
   * @param {Kind} kind
   * @param {Owner} owner
   */
  constructor(drawing, kind, owner) {
    this.drawing = drawing;
    this.kind = kind;
    this.#owner = owner;
  }

  /**
   * Takes the drawing as the cell has it.
   * @param {Drawing} drawing
   * @param {Record<string, Part[]>} marks
   */
  adopt(drawing, marks) {
    this.#marks = marks;
    this.#become(drawing);
  }

  /** @param {Part | undefined} part */
  select(part) {
    this.selected = part;
    this.#show();
  }

  /** @param {((drawing: Drawing) => Drawing) | undefined} change */
  preview(change) {
    this.#preview = change;
    this.#show();
  }

  /** Adds a state, by default to the right of the selected one or of them all. @param {Point} [at] */
  addState(at) {
    const { states } = this.drawing;
    const beside =
      typeof this.selected === "number" ? states[this.selected] : states.reduce((a, b) => (b.x > a.x ? b : a));
    this.selected = states.length;
    this.#change(drawings.withState(this.drawing, at ?? { x: beside.x + 1.8, y: beside.y }, this.kind));
  }

  /**
   * @param {number} q
   * @param {Point} to
   */
  move(q, to) {
    this.#preview = undefined;
    this.#change(drawings.withMoved(this.drawing, q, to));
  }

  /** @param {"start" | "accept" | "reject"} mark */
  toggle(mark) {
    if (typeof this.selected !== "number") return;
    const { name, start } = this.drawing.states[this.selected];
    if (mark === "start" && start && !this.kind.starts) {
      this.#refuse("There is one start state. To move the arrow, choose another state and make that the start.");
      return;
    }
    this.#change(drawings.withToggled(this.drawing, this.selected, mark, this.kind));
    this.#owner.say(`${name}: ${mark} ${this.drawing.states[this.selected][mark] ? "on" : "off"}`);
  }

  remove() {
    const part = this.selected;
    if (part === undefined) return;
    if (typeof part === "number" && this.drawing.states.length === 1) {
      this.#refuse("A machine needs a state.");
      return;
    }
    this.selected = undefined;
    this.#change(drawings.without(this.drawing, part));
    this.#owner.say("Deleted");
  }

  tidy() {
    this.past.push(this.drawing);
    this.future = [];
    this.#owner.write(this.drawing, true);
  }

  undo() {
    this.#travel(this.past, this.future, "Undone");
  }

  redo() {
    this.#travel(this.future, this.past, "Redone");
  }

  /** Begins an edge from the selected state, or gives one up. @param {boolean} on */
  link(on) {
    this.linking = on && typeof this.selected === "number" ? this.selected : undefined;
    this.hint = this.linking === undefined ? "" : "Choose where the edge leads: click a state, or use Tab and Enter.";
    this.#show();
  }

  /** Asks for the label of a new move. @param {Ends} ends */
  connect(ends) {
    this.linking = undefined;
    this.selected = ends;
    this.#typeLabels(ends, true);
  }

  /** Asks for another name or label for what is selected. */
  retype() {
    if (typeof this.selected === "number") this.#typeName(this.selected);
    else if (this.selected) this.#typeLabels(this.selected, false);
  }

  /** @param {number} q */
  #typeName(q) {
    const { name, output } = this.drawing.states[q];
    const fields = [{ name: "Name", value: name }, ...(this.kind.outputs ? [{ name: "Output", value: output }] : [])];
    this.#type(q, this.kind.outputs ? "The name, and below it the output. Tab goes from one to the other." : "", {
      fields,
      focus: 0,
      selects: true,
      objection: ([typed]) => {
        if (!typed) return "A state needs a name.";
        return this.drawing.states.some((other, p) => p !== q && other.name === typed)
          ? "That name is taken."
          : undefined;
      },
      done: (values) => {
        if (values) this.#change(drawings.withChanged(this.drawing, q, { name: values[0], output: values[1] ?? "" }));
      },
    });
  }

  /**
   * @param {Ends} ends
   * @param {boolean} isNew a label is being added to any that the edge has
   */
  #typeLabels(ends, isNew) {
    const { inline, example, empty, hint } = this.kind;
    const labels = drawings.labelsOf(this.drawing, ends);
    const values = isNew ? [...labels, ""] : labels;
    const shown = inline ? [values.join(", ")] : values;
    this.#preview = (drawing) => drawings.withLabels(drawing, ends, values);
    this.#type(ends, hint, {
      fields: shown.map((value) => ({ name: "Label", value, placeholder: example })),
      focus: isNew ? shown.length - 1 : 0,
      selects: !isNew,
      done: (typed) => {
        if (!typed || (!isNew && typed.join("\n") === shown.join("\n"))) return;
        const isLeftEmpty = isNew && typed.at(-1) === shown.at(-1)?.trim();
        const kept = isLeftEmpty ? [...(inline ? labels : typed), empty] : typed;
        this.#change(drawings.withLabels(this.drawing, ends, kept.filter(Boolean)));
      },
    });
  }

  /**
   * @param {Part} part
   * @param {string} hint
   * @param {Form} form
   */
  #type(part, hint, form) {
    this.hint = hint;
    this.#show();
    this.stage.keepInView();
    const done = (/** @type {string[] | undefined} */ values) => {
      this.#preview = undefined;
      this.hint = "";
      form.done(values);
      this.#become(this.drawing);
    };
    typeAt(this.stage.node, this.stage.placeOf(part), { ...form, done }, () => this.focus());
  }

  focus() {
    this.stage.svg.focus({ preventScroll: true });
  }

  /** @param {string} why */
  #refuse(why) {
    this.hint = why;
    this.#owner.shown();
  }

  /** @param {Drawing} drawing */
  #change(drawing) {
    if (JSON.stringify(drawing) === JSON.stringify(this.drawing)) {
      this.#show();
      return;
    }
    this.past.push(this.drawing);
    this.future = [];
    this.#write(drawing);
  }

  /**
   * @param {Drawing[]} from
   * @param {Drawing[]} to
   * @param {string} told
   */
  #travel(from, to, told) {
    const drawing = from.pop();
    if (!drawing) return;
    to.push(this.drawing);
    this.#write(drawing);
    this.#owner.say(told);
  }

  /** @param {Drawing} drawing */
  #write(drawing) {
    if (drawing.states.length < this.drawing.states.length) this.#marks = {}; // the states have other numbers
    this.hint = "";
    this.linking = undefined;
    this.#become(drawing);
    this.#owner.write(drawing, false);
  }

  /** @param {Drawing} drawing */
  #become(drawing) {
    this.drawing = drawing;
    const parts = drawings.partsOf(this.#preview?.(drawing) ?? drawing);
    if (!parts.some((part) => drawings.isSame(part, this.selected))) this.selected = undefined;
    if (this.linking !== undefined && !parts.includes(this.linking)) this.linking = undefined;
    this.#show();
    if (!this.#preview) this.stage.keepInView();
  }

  #show() {
    const marks = { ...this.#marks, selected: [this.selected], linking: [this.linking] };
    this.stage.show(this.#preview?.(this.drawing) ?? this.drawing, this.kind, marks);
    this.#owner.shown();
  }
}
