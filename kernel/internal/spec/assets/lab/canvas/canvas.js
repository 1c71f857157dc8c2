// One canvas: its editor, its link to the cell, and the controls and messages around them.

/** @import { Cell, NotebookPanel } from "../jupyter.js" */
/** @import { Answer, Drawing, Note, Problem } from "./types.js" */
import { element } from "../dom.js";
import { ADDED } from "../outputs.js";
import { Commands } from "./commands.js";
import { Editor } from "./editor.js";
import { Link } from "./link.js";
import { followPointer } from "./pointer.js";

const HOW =
  "Double-click to add a state, or to retype a name or label. Drag a state to move it, " +
  "or drag from the ring around it to draw an edge.";
const KEYS = "Tab goes through the states and edges. N adds a state, E an edge, and the arrow keys move a state.";

export class Canvas {
  node = element("div", { class: `${ADDED} myhill-canvas`, role: "group", "aria-label": "Canvas", hidden: "" });

  #link;
  /** It is made from the first answer. @type {Editor | undefined} */
  #editor;
  #isPlaced = false;
  /** What the canvas stands in for. @type {Element[]} */
  #covered = [];
  /** The cell's other outputs, which a change leaves out of date. @type {Element[]} */
  #others = [];

  #word = element("input", {
    class: "myhill-word",
    "aria-label": "Try a word",
    placeholder: "try a word",
    autocapitalize: "off",
  });
  #verdict = element("span", { class: "myhill-verdict", role: "status" });
  #hint = element("div", { class: "myhill-hint", "aria-live": "polite" });
  #messages = element("div", { class: "myhill-messages", role: "status" });
  #spoken = element("div", { class: "myhill-spoken", role: "status" });

  /**
   * @param {Cell} cell
   * @param {NotebookPanel} panel
   * @param {Note} note
   */
  constructor(cell, panel, note) {
    this.#link = new Link(cell, panel, note, {
      answered: (answer, refused) => this.#answered(answer, refused),
      writing: (write) => {
        holdStill(this.node, write);
        for (const other of this.#others) other.classList.add("myhill-stale");
      },
      waiting: () => {
        if (this.#messages.querySelector(".myhill-waiting")) return;
        const text = "Waiting for the kernel to write this into the cell. Meanwhile it is saved with the notebook.";
        this.#messages.append(element("div", { class: "myhill-waiting" }, text));
      },
    });
    // An empty box is the empty word only while it has the focus.
    const tryWord = () => this.#link.try(this.#word.value || (document.activeElement === this.#word ? "" : undefined));
    for (const type of ["input", "focus", "blur"]) this.#word.addEventListener(type, tryWord);
    this.#word.spellcheck = false;

    keepKeys(this.node);
  }

  /** Is told that the canvas has been put into a new output. @param {Note} note */
  mounted(note) {
    this.#link.refresh(note);
  }

  /**
   * @param {Element[]} covered
   * @param {Element[]} others
   */
  standFor(covered, others) {
    [this.#covered, this.#others] = [covered, others];
    for (const each of covered) each.classList.toggle("myhill-covered", this.#editor !== undefined);
  }

  /**
   * @param {Answer} answer
   * @param {Drawing} [refused]
   */
  #answered(answer, refused) {
    this.node.classList.toggle("myhill-stopped", answer.stopped !== undefined);
    for (const part of this.node.querySelectorAll(".myhill-bar, .myhill-stage")) {
      part.toggleAttribute("inert", answer.stopped !== undefined);
    }
    if (answer.stopped) {
      this.#messages.replaceChildren(messageOf(answer.stopped, "The cell cannot be drawn"));
      if (!this.#editor && this.#covered.length > 0) this.node.replaceChildren(this.#messages);
      this.node.hidden = !this.node.hasChildNodes();
      return;
    }
    const { drawing, kind, problems, trial, name } = answer;
    const editor = this.#editor ?? this.#open(answer);
    const edgesOf = (/** @type {{ edges: number[] }} */ { edges }) => edges.flatMap((i) => drawing.edges[i] ?? []);
    if (kind.keyword !== editor.kind.keyword) [editor.past, editor.future] = [[], []];
    editor.kind = kind;
    if (refused) editor.past.push(refused);
    editor.adopt(drawing, {
      faulty: problems.filter(({ warning }) => !warning).flatMap(edgesOf),
      taken: trial ? [...trial.states, ...edgesOf(trial)] : [],
    });
    this.#place(editor);
    editor.stage.svg.setAttribute("aria-label", `${kind.keyword} ${name}. ${KEYS}`);

    const isFaulty = problems.some(({ warning }) => !warning);
    this.#verdict.textContent = trial?.verdict ?? (isFaulty && this.#word.value ? "mend the machine first" : "");
    this.#verdict.dataset.tone = trial?.tone ?? "";
    this.#messages.replaceChildren(
      ...problems.map((problem) => {
        const [edge] = problem.edges.length === 1 ? edgesOf(problem) : [];
        return messageOf(problem, edge && `${drawing.states[edge.from].name} → ${drawing.states[edge.to].name}`);
      }),
    );
    if (refused) {
      this.#messages.append("The block was edited as text before your drawing was written. Undo brings that back.");
    }
  }

  /** @param {Answer} answer */
  #open({ drawing, kind }) {
    const editor = new Editor(drawing, kind, {
      write: (changed, tidy) => {
        this.#isPlaced &&= !tidy;
        this.#link.write(changed, tidy);
      },
      shown: () => {
        commands.show();
        const hint = editor.hint || HOW;
        if (this.#hint.textContent !== hint) this.#hint.textContent = hint;
      },
      say: (text) => this.#spoken.replaceChildren(text),
    });
    const commands = new Commands(editor);
    followPointer(editor);
    const bar = element("div", { class: "myhill-bar" }, ...commands.buttons, this.#word, this.#verdict);
    this.node.replaceChildren(bar, editor.stage.node, this.#messages, this.#hint, this.#spoken);
    this.node.hidden = false;
    this.#editor = editor;
    this.standFor(this.#covered, this.#others);
    new ResizeObserver(() => requestAnimationFrame(() => this.#place(editor))).observe(editor.stage.node);
    return editor;
  }

  /** A canvas has no size until its cell is scrolled into view. @param {Editor} editor */
  #place({ stage }) {
    if (this.#isPlaced) stage.keepInView();
    else stage.centre();
    this.#isPlaced ||= stage.node.clientWidth > 0;
  }
}

/**
 * @param {Problem} problem
 * @param {string} [subject]
 */
function messageOf({ message, fix, warning }, subject) {
  const text = subject ? `${subject}: ${message}` : message;
  return element(
    "div",
    { class: warning ? "myhill-warning" : "myhill-error" },
    element("b", {}, `${text}.`),
    ` ${fix}`,
  );
}

/**
 * Keeps an element where it is on the screen while the source above it gains or loses lines, or the
 * drawing would slip from under the pointer.
 * @param {HTMLElement} node
 * @param {() => void} change
 */
function holdStill(node, change) {
  const scroller = node.closest(".jp-WindowedPanel-outer");
  const { top } = node.getBoundingClientRect();
  change();
  if (!scroller || !node.contains(document.activeElement)) return;
  const restore = () => scroller.scrollBy({ top: node.getBoundingClientRect().top - top, behavior: "instant" });
  restore();
  requestAnimationFrame(restore); // the editor measures its lines only then
}

/**
 * Keeps the notebook's keys, such as D D to delete the cell, from acting inside an element, but for running and saving.
 * @param {HTMLElement} node
 */
function keepKeys(node) {
  // Jupyter heeds the mark only on the element that has the focus.
  const mark = (/** @type {EventTarget | null} */ target, /** @type {boolean} */ on) =>
    target instanceof Element && target.toggleAttribute("data-lm-suppress-shortcuts", on);
  node.addEventListener("focusin", ({ target }) => mark(target, true));
  node.addEventListener("keydown", ({ target, key, ctrlKey, metaKey, shiftKey }) => {
    const passes = key === "Enter" ? shiftKey || ctrlKey || metaKey : key === "s" && (ctrlKey || metaKey);
    mark(target, !passes);
  });
}
