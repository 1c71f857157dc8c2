// The boxes in which a name or a label is typed, on top of the drawing.

/** @import { Point } from "./types.js" */
import { element } from "../dom.js";

/**
 * @typedef {object} Form
 * @property {{ name: string, value: string, placeholder?: string }[]} fields
 * @property {number} focus the field that begins with the cursor
 * @property {boolean} selects what is typed first replaces that field's value
 * @property {(values: string[]) => string | undefined} [objection] says why the values cannot be taken
 * @property {(values: string[] | undefined) => void} done gets no values if they were given up
 */

/**
 * Enter or a click elsewhere takes what is typed, and Escape gives it up.
 * @param {HTMLElement} stage
 * @param {Point} centre
 * @param {Form} form
 * @param {() => void} refocus
 */
export function typeAt(stage, centre, { fields, focus, selects, objection, done }, refocus) {
  const inputs = fields.map(({ name, value, placeholder = "" }) =>
    element("input", { "aria-label": name, value, placeholder, autocapitalize: "off", spellcheck: "false" }),
  );
  const why = element("div", { role: "alert" });
  const box = element("div", { class: "myhill-typing" }, ...inputs, why);
  const values = () => inputs.map(({ value }) => value.trim());
  const resize = () => {
    const longest = Math.max(...inputs.map(({ value, placeholder }) => Math.max(value.length, placeholder.length)));
    for (const input of inputs) input.style.width = `${Math.max(longest + 2, 6)}ch`;
    /** @type {(middle: number, size: number, room: number) => string} */
    const within = (middle, size, room) => `${Math.max(0, Math.min(middle - size / 2, room - size))}px`;
    box.style.left = within(centre.x, box.offsetWidth, stage.clientWidth);
    box.style.top = within(centre.y, box.offsetHeight, stage.clientHeight);
  };

  let isOpen = true;
  const close = (/** @type {string[] | undefined} */ taken, /** @type {boolean} */ hasFocus) => {
    if (!isOpen) return;
    isOpen = false;
    if (hasFocus) refocus(); // before the box goes, or the notebook would take the next key for a command
    box.remove();
    done(taken);
  };
  box.addEventListener("input", resize);
  box.addEventListener("focusout", ({ relatedTarget }) => {
    if (!inputs.some((input) => input === relatedTarget)) close(objection?.(values()) ? undefined : values(), false);
  });
  box.addEventListener("keydown", (event) => {
    if (event.isComposing || !["Enter", "Escape"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    why.textContent = (event.key === "Enter" && objection?.(values())) || "";
    if (!why.textContent) close(event.key === "Enter" ? values() : undefined, true);
  });

  stage.append(box);
  resize();
  const first = inputs[focus];
  first.focus({ preventScroll: true });
  first.setSelectionRange(selects ? 0 : first.value.length, first.value.length);
}
