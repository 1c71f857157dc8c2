// Keeps a canvas and its cell in step. The cell's source is the truth: the kernel reads the drawing from it,
// and writes each change into it. A change that no kernel has yet written waits in the cell's metadata, so
// it is saved with the notebook.

/** @import { Cell, NotebookPanel } from "../jupyter.js" */
/** @import { Answer, Drawing, Note } from "./types.js" */
import { ask } from "./kernel.js";

/** @typedef {{ drawing: Drawing, block: string, tidy: boolean }} Unwritten */

/**
 * @typedef {object} Listener
 * @property {(answer: Answer, refused?: Drawing) => void} answered refused is a drawing that typed text overtook
 * @property {(write: () => void) => void} writing must call write, which changes the cell's height
 * @property {() => void} waiting a change is not yet in the cell
 */

/** How long typing in the cell must pause before the canvas follows, in milliseconds. */
const PAUSE = 300;

export class Link {
  #cell;
  #panel;
  #note;
  #listener;
  /** The machine's block as it was last read. */
  #block = "";
  /** The cell's source as it was last read. */
  #source = "";
  /** @type {Unwritten | undefined} */
  #unwritten;
  /** @type {string | undefined} */
  #word;
  #isBehind = false;
  /** Stands for the question that is out, if one is. @type {object | undefined} */
  #asking;

  /**
   * @param {Cell} cell
   * @param {NotebookPanel} panel
   * @param {Note} note
   * @param {Listener} listener
   */
  constructor(cell, panel, note, listener) {
    this.#cell = cell;
    this.#panel = panel;
    this.#note = note;
    this.#listener = listener;
    this.#unwritten = /** @type {Unwritten | undefined} */ (cell.model.getMetadata(this.#key()));

    let timer = 0;
    const edited = () => {
      clearTimeout(timer);
      timer = setTimeout(() => cell.isDisposed || this.#text() === this.#source || this.refresh(), PAUSE);
    };
    // An answer that was on its way over a broken connection never comes.
    const reconnected = () => {
      this.#asking = undefined;
      this.#catchUp();
    };
    const { kernelChanged, connectionStatusChanged, statusChanged } = panel.sessionContext;
    const changed = (/** @type {unknown} */ _, /** @type {string} */ status) => status === "idle" && this.#catchUp();
    cell.model.sharedModel.changed.connect(edited);
    kernelChanged.connect(reconnected);
    connectionStatusChanged.connect(reconnected);
    statusChanged.connect(changed);
    cell.disposed.connect(() => {
      kernelChanged.disconnect(reconnected);
      connectionStatusChanged.disconnect(reconnected);
      statusChanged.disconnect(changed);
    });
  }

  /** Reads the cell again. @param {Note} [note] of an output that is new */
  refresh(note = this.#note) {
    this.#note = note;
    this.#isBehind = true;
    this.#catchUp();
  }

  /**
   * @param {Drawing} drawing
   * @param {boolean} tidy the kernel is to place the states
   */
  write(drawing, tidy) {
    this.#keep({ drawing, tidy, block: this.#block });
    this.#listener.waiting();
    this.refresh();
  }

  /** Has every answer from now on try a word. @param {string | undefined} word */
  try(word) {
    this.#word = word;
    this.refresh();
  }

  #key() {
    return `myhill_unwritten_${this.#note.call}`;
  }

  #text() {
    return this.#cell.model.sharedModel.getSource();
  }

  /** @param {Unwritten | undefined} unwritten */
  #keep(unwritten) {
    this.#unwritten = unwritten;
    if (unwritten) this.#cell.model.setMetadata(this.#key(), unwritten);
    else this.#cell.model.deleteMetadata(this.#key());
  }

  /** Asks one question at a time, until an answer is about the present cell, drawing and word. */
  async #catchUp() {
    const kernel = this.#panel.sessionContext.session?.kernel;
    if (!this.#isBehind || this.#asking || !kernel || this.#cell.isDisposed) return;
    const [cell, sent, word, note] = [this.#text(), this.#unwritten, this.#word, this.#note];
    const notebook = note.seed && this.#panel.content.widgets.map((c) => c.model.sharedModel.getSource()).join("\n");
    const question = { ...note, ...sent, cell, word, notebook };
    this.#asking = question;
    const answer = await ask(kernel, question).catch(() => undefined);
    if (this.#asking !== question || this.#cell.isDisposed) return;
    this.#asking = undefined;
    if (!answer) return; // the next kernel will be asked

    if (cell === this.#text()) {
      this.#take(answer, sent);
      this.#isBehind = word !== this.#word || note !== this.#note || (!answer.stopped && this.#unwritten !== undefined);
      if (!this.#isBehind) this.#listener.answered(answer, answer.overtook ? sent?.drawing : undefined);
    }
    this.#catchUp();
  }

  /**
   * @param {Answer} answer
   * @param {Unwritten | undefined} sent
   */
  #take(answer, sent) {
    this.#source = answer.stopped ? this.#text() : answer.cell;
    if (answer.stopped) return;
    if (answer.cell !== this.#text()) this.#listener.writing(() => this.#replaceText(answer.cell));
    this.#block = answer.block;
    const later = this.#unwritten;
    if (later === sent) {
      if (sent) this.#keep(undefined);
    } else if (later && sent && !answer.overtook) {
      this.#keep({ ...later, block: answer.block }); // it was drawn on top of what is now written
    }
  }

  /** Replaces only what differs, so that the cursor and the editor's own undo keep their places. @param {string} text */
  #replaceText(text) {
    const [old, fresh] = [[...this.#text()], [...text]];
    const shorter = Math.min(old.length, fresh.length);
    let [head, tail] = [0, 0];
    while (head < shorter && old[head] === fresh[head]) head++;
    while (head + tail < shorter && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
    const offset = (/** @type {number} */ characters) => old.slice(0, characters).join("").length;
    const middle = fresh.slice(head, fresh.length - tail).join("");
    this.#cell.model.sharedModel.updateSource(offset(head), offset(old.length - tail), middle);
  }
}
