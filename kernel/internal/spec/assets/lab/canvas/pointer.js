// Drawing by mouse, pen and finger.

/** @import { Editor } from "./editor.js" */
/** @import { Point } from "./types.js" */
import { withMoved } from "./drawing.js";

/** A press that travels fewer pixels than this is a click. */
const CLICK = 5;

/**
 * Dragging a state moves it. Dragging from its ring, or with Shift, draws an edge, which may end on that
 * state, on another, or where a new one is to be.
 * @param {Editor} editor
 */
export function followPointer(editor) {
  const { stage } = editor;
  /** @type {{ q: number, draws: boolean, press: PointerEvent, grip: Point, hasMoved: boolean } | undefined} */
  let drag;
  /** @type {(event: PointerEvent, grip: Point) => Point} */
  const held = (event, grip) => ({ x: stage.pointOf(event).x - grip.x, y: stage.pointOf(event).y - grip.y });

  // The browser would move the focus after the press, and so close a box that the press has opened.
  stage.svg.addEventListener("mousedown", (event) => event.preventDefault());

  stage.svg.addEventListener("pointerdown", (press) => {
    if (press.button !== 0 || !press.isPrimary) return;
    editor.focus();
    stage.svg.setPointerCapture(press.pointerId);
    const { part, isRing } = stage.hit(press);
    if (editor.linking !== undefined) return;
    editor.hint = "";
    editor.select(part);
    if (typeof part !== "number") return;
    const grip = held(press, editor.drawing.states[part]);
    drag = { q: part, draws: isRing || press.shiftKey, press, grip, hasMoved: false };
  });

  stage.svg.addEventListener("pointermove", (event) => {
    if (drag?.draws !== false) stage.hover(event);
    if (!drag || !event.isPrimary) return;
    const { q, draws, press, grip } = drag;
    drag.hasMoved ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > CLICK;
    if (!drag.hasMoved) return;
    const to = held(event, grip);
    if (draws) stage.showThread(q, stage.pointOf(event));
    else editor.preview((drawing) => withMoved(drawing, q, to));
  });

  stage.svg.addEventListener("pointerup", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    const ended = drag;
    drag = undefined;
    stage.showThread();
    const { part } = stage.hit(event);
    const from = editor.linking ?? (ended?.hasMoved && ended.draws ? ended.q : undefined);
    if (from === undefined) {
      if (ended?.hasMoved) editor.move(ended.q, held(event, ended.grip));
    } else if (typeof part === "number") {
      editor.connect({ from, to: part });
    } else if (ended && isInside(event, stage.svg)) {
      editor.addState(stage.pointOf(event));
      editor.connect({ from, to: editor.drawing.states.length - 1 });
    } else {
      editor.link(false);
    }
  });

  stage.svg.addEventListener("pointerleave", () => stage.hover());

  stage.svg.addEventListener("pointercancel", () => {
    drag = undefined;
    stage.showThread();
    editor.preview(undefined);
  });

  stage.svg.addEventListener("dblclick", (event) => {
    event.stopPropagation();
    if (document.activeElement !== stage.svg) return; // the first click opened a box
    const { part, isRing } = stage.hit(event);
    if (part === undefined) editor.addState(stage.pointOf(event));
    else if (typeof part === "number" && isRing) editor.connect({ from: part, to: part });
    else editor.retype();
  });
}

/**
 * @param {PointerEvent} event
 * @param {Element} element
 */
function isInside({ clientX, clientY }, element) {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return left < clientX && clientX < right && top < clientY && clientY < bottom;
}
