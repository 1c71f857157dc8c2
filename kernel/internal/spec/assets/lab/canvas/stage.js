// Shows a drawing, and tells what is under the pointer.

/** @import { Arrow, Layout, Oval } from "./geometry.js" */
/** @import { Drawing, Kind, Part, Point, State } from "./types.js" */
import { element, shape } from "../dom.js";
import { isSame } from "./drawing.js";
import { arrowhead, LINE_HEIGHT, layOut, outside, START_ARROW, UNIT } from "./geometry.js";

/** In pixels: the width of the ring from which an edge is drawn, and what is kept free around a drawing. */
const RING = 14;
const MARGIN = 16;
const LEAST_HEIGHT = 320;

let stages = 0;

export class Stage {
  #id = `myhill-stage-${stages++}`;
  #parts = shape("g");
  #thread = shape("g", { class: "myhill-thread" });
  #world = shape("g", {}, this.#parts, this.#thread);
  /** @type {Layout | undefined} */
  #layout;
  /** Where the origin is in the stage, and how large the drawing is shown. */
  #view = { x: 0, y: 0, zoom: 1 };

  /** It takes the pointer's events. A part cannot, as it is drawn anew in the middle of a click. */
  #glass = shape("rect", { class: "myhill-glass", width: "100%", height: "100%" });

  /** It keeps the focus, and names the selected part to a screen reader. */
  svg = shape("svg", { tabindex: 0, role: "application", "aria-roledescription": "canvas" }, this.#world, this.#glass);
  node = element("div", { class: "myhill-stage" }, this.svg);

  /**
   * @param {Drawing} drawing
   * @param {Kind} kind
   * @param {Record<string, (Part | undefined)[]>} marks the parts that have each mark, of which one is "selected"
   */
  show(drawing, kind, marks) {
    this.#layout = layOut(drawing, kind);
    this.svg.removeAttribute("aria-activedescendant");
    /** @type {(part: Part, made: SVGElement) => SVGElement} */
    const marked = (part, made) => {
      for (const [mark, parts] of Object.entries(marks)) {
        if (parts.some((other) => isSame(other, part))) made.classList.add(`myhill-${mark}`);
      }
      made.id = `${this.#id}-${typeof part === "number" ? part : `${part.from}-${part.to}`}`;
      if (made.matches(".myhill-selected")) this.svg.setAttribute("aria-activedescendant", made.id);
      return made;
    };
    this.#parts.replaceChildren(
      ...this.#layout.arrows.map((arrow, i) => marked(arrow.edge, edgeOf(arrow, i, drawing))),
      ...this.#layout.ovals.map((oval, q) => marked(q, stateOf(oval, drawing.states[q]))),
    );
  }

  /**
   * Shows the edge that is being drawn, or none.
   * @param {number} [q] the state that it leaves
   * @param {Point} [to]
   */
  showThread(q, to) {
    const from = q === undefined ? undefined : this.#layout?.ovals[q];
    this.#thread.replaceChildren();
    const tip = to && { x: to.x * UNIT, y: to.y * UNIT };
    if (!from || !tip || outside(from, tip) < RING) return;
    this.#thread.append(
      shape("path", { class: "myhill-line", d: `M${from.x} ${from.y}L${tip.x} ${tip.y}` }),
      shape("path", { class: "myhill-head", d: arrowhead(from, tip) }),
    );
    this.#world.prepend(this.#thread); // under the states
  }

  /** Puts the drawing at the left, with room to add to it. */
  centre() {
    const bounds = this.#layout?.bounds;
    if (!bounds || !this.node.clientWidth) return;
    this.#grow(2 * bounds.ry + 6 * MARGIN);
    const zoom = this.#zoomToFit();
    const spare = this.node.clientWidth - 2 * bounds.rx * zoom;
    const x = Math.min(spare / 2, 4 * MARGIN) - (bounds.x - bounds.rx) * zoom;
    this.#look({ x, y: this.node.clientHeight / 2 - bounds.y * zoom, zoom });
  }

  /** Moves the view no more than it must to hold the whole drawing. */
  keepInView() {
    const bounds = this.#layout?.bounds;
    if (!bounds || !this.node.clientWidth) return;
    this.#grow(2 * (bounds.ry + MARGIN));
    const zoom = this.#zoomToFit();
    /** @type {(origin: number, centre: number, half: number, room: number) => number} */
    const within = (origin, centre, half, room) =>
      Math.min(Math.max(origin, MARGIN - (centre - half) * zoom), room - MARGIN - (centre + half) * zoom);
    this.#look({
      x: within(this.#view.x, bounds.x, bounds.rx, this.node.clientWidth),
      y: within(this.#view.y, bounds.y, bounds.ry, this.node.clientHeight),
      zoom,
    });
  }

  /** @param {number} height */
  #grow(height) {
    const wanted = Math.min(Math.max(height, LEAST_HEIGHT), Math.max(0.65 * innerHeight, 240));
    if (wanted > this.node.clientHeight) this.node.style.height = `${Math.ceil(wanted)}px`;
  }

  #zoomToFit() {
    const { rx = 1, ry = 1 } = this.#layout?.bounds ?? {};
    return Math.min(1, (this.node.clientWidth / 2 - MARGIN) / rx, (this.node.clientHeight / 2 - MARGIN) / ry);
  }

  /** @param {Point & { zoom: number }} view */
  #look(view) {
    this.#view = view;
    this.#world.setAttribute("transform", `translate(${view.x} ${view.y}) scale(${view.zoom})`);
  }

  /** Returns where the pointer is, in the units of an at line. @param {MouseEvent} event */
  pointOf({ clientX, clientY }) {
    const { left, top } = this.svg.getBoundingClientRect();
    const { x, y, zoom } = this.#view;
    return { x: (clientX - left - x) / zoom / UNIT, y: (clientY - top - y) / zoom / UNIT };
  }

  /**
   * Returns what is under the pointer, and whether that is the ring around a state.
   * @param {MouseEvent} event
   * @returns {{ part?: Part, isRing?: boolean }}
   */
  hit(event) {
    const { x, y } = this.pointOf(event);
    const distances = this.#layout?.ovals.map((oval) => outside(oval, { x: x * UNIT, y: y * UNIT })) ?? [];
    const nearest = Math.min(...distances);
    const under = document.elementsFromPoint(event.clientX, event.clientY).find((each) => each.closest("[data-arrow]"));
    const isLabel = nearest > 0 && under?.matches(".myhill-label");
    if (nearest <= RING && !isLabel) return { part: distances.indexOf(nearest), isRing: nearest > -3 };
    const edge = under?.closest("[data-arrow]")?.getAttribute("data-arrow");
    return { part: edge ? this.#layout?.arrows[Number(edge)].edge : undefined };
  }

  /** Shows what a press would do. @param {PointerEvent} [event] none once the pointer has left */
  hover(event) {
    const { part, isRing } = event ? this.hit(event) : {};
    this.#parts.querySelectorAll(".myhill-state").forEach((state, q) => {
      state.classList.toggle("myhill-hovered", q === part);
    });
    const onState = isRing ? "crosshair" : "move";
    this.#glass.style.cursor = typeof part === "number" ? onState : part ? "pointer" : "";
  }

  /** Returns the centre of a state or of an edge's label, in pixels from the stage's corner. @param {Part} part */
  placeOf(part) {
    const arrow = this.#layout?.arrows.find(({ edge }) => isSame(edge, part));
    const { x = 0, y = 0 } = (typeof part === "number" ? this.#layout?.ovals[part] : arrow?.label) ?? {};
    return { x: this.#view.x + x * this.#view.zoom, y: this.#view.y + y * this.#view.zoom };
  }
}

/**
 * @param {Oval} oval
 * @param {State} state
 */
function stateOf({ x, y, rx, ry, text }, { start, accept, reject }) {
  const marks = Object.entries({ start, accepting: accept, rejecting: reject }).filter(([, holds]) => holds);
  const name = [`State ${text}`, ...marks.map(([mark]) => mark)].join(", ");
  const made = shape(
    "g",
    { class: "myhill-state", role: "img", "aria-label": name, transform: `translate(${x} ${y})` },
    shape("ellipse", { class: "myhill-ring", rx: rx + RING, ry: ry + RING }),
    shape("ellipse", { class: "myhill-body", rx, ry }),
  );
  if (accept || reject) {
    made.append(
      shape("ellipse", { class: reject ? "myhill-line myhill-rejects" : "myhill-line", rx: rx - 4, ry: ry - 4 }),
    );
  }
  if (start) {
    const tail = { x: -rx - START_ARROW, y: 0 };
    made.append(
      shape("path", { class: "myhill-line", d: `M${tail.x} 0H${-rx - 4}` }),
      shape("path", { class: "myhill-head", d: arrowhead(tail, { x: -rx, y: 0 }) }),
    );
  }
  made.append(shape("text", {}, text));
  return made;
}

/**
 * @param {Arrow} arrow
 * @param {number} index
 * @param {Drawing} drawing
 */
function edgeOf({ edge, path, head, label, lines }, index, { states }) {
  const name = `Edge from ${states[edge.from].name} to ${states[edge.to].name} on ${lines.join("; ")}`;
  const [x, y] = [label.x - label.rx - 3, label.y - label.ry];
  return shape(
    "g",
    { class: "myhill-edge", role: "img", "aria-label": name, "data-arrow": index },
    shape("path", { class: "myhill-reach", d: path }),
    shape("path", { class: "myhill-line", d: path }),
    shape("path", { class: "myhill-head", d: head }),
    shape("rect", { class: "myhill-label", x, y, width: 2 * label.rx + 6, height: 2 * label.ry, rx: 3 }),
    ...lines.map((line, i) => shape("text", { x: label.x, y: y + (i + 0.5) * LINE_HEIGHT }, line)),
  );
}
