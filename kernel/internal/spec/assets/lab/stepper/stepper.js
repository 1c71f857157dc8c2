// The controls of a stepper, and the change between showing all and showing one page.

/** @import { Pages } from "./frame.js" */
import { button, element, icon } from "../dom.js";
import { ADDED } from "../outputs.js";
import { Frame } from "./frame.js";

const ALL = -1;
const PLAY = "M4 2.5v11l9-5.5z";
const PAUSE = "M5 3v10M11 3v10";

/** How long a page shows while playing, in milliseconds. A long run goes faster, but can still be followed. */
const pace = (/** @type {number} */ pages) => Math.max(250, Math.min(1200, 30_000 / pages));

export class Stepper {
  #pages;
  #page = ALL;
  #timer = 0;
  /** It is made when first needed, as most steppers are never used. @type {Frame | undefined} */
  #frame;
  /** @type {Element[]} */
  #covered = [];

  #back = button("Back", icon("M10.5 3l-5 5 5 5"), () => this.#turn(this.#before()));
  #play = button("Play", icon(PLAY), () => (this.#timer ? this.#pause() : this.#start()));
  #forward = button("Forward", icon("M5.5 3l5 5-5 5"), () => this.#turn(this.#page + 1));
  #slider = element("input", { type: "range", min: 0, "aria-label": "Step" });
  #all = button("Show all", "all", () => this.#turn(this.#page === ALL ? Number(this.#slider.value) : ALL));
  #position = element("span", { class: "myhill-position", role: "status" });
  #bar = element("div", { class: "myhill-bar" });
  #node = element("div", {
    class: `${ADDED} myhill-stepper`,
    role: "group",
    "aria-label": "Step through",
    "data-lm-suppress-shortcuts": "true", // or the arrow keys would move to another cell
  });

  /**
   * @param {Pages} pages
   * @param {Element} anchor it is placed before this
   */
  constructor(pages, anchor) {
    this.#pages = pages;
    this.#slider.max = String(pages.count - 1);
    this.#slider.value = "0";
    this.#slider.addEventListener("input", () => this.#turn(Number(this.#slider.value)));
    this.#bar.append(this.#back, this.#play, this.#forward, this.#slider, this.#all, this.#position);
    this.#node.append(this.#bar);
    this.#node.addEventListener("keydown", (event) => this.#onKey(event));
    // Safari gives no focus to a button that is clicked, and the keys need it here.
    this.#bar.addEventListener("click", ({ target }) => target instanceof Element && target.closest("button")?.focus());
    anchor.before(this.#node);
    this.#show(ALL);
  }

  /**
   * Names the elements that show everything, and are hidden while one page shows.
   * @param {Element[]} elements
   */
  standFor(elements) {
    this.#covered = elements;
    for (const each of elements) each.classList.toggle("myhill-covered", this.#page !== ALL);
  }

  #before() {
    return this.#page === ALL ? this.#pages.count - 1 : Math.max(0, this.#page - 1);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const [before, after] = [this.#before(), this.#page + 1];
    /** Page Up and Page Down are what a presenter's remote sends. @type {Record<string, number>} */
    const pages = {
      ArrowLeft: before,
      ArrowUp: before,
      PageUp: before,
      ArrowRight: after,
      ArrowDown: after,
      PageDown: after,
      Home: 0,
      End: this.#pages.count - 1,
      Escape: ALL,
    };
    if (!(event.key in pages) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.key === "Escape") this.#all.focus(); // the frame may have the focus, and is about to go
    this.#turn(pages[event.key]);
  }

  /** @param {number} page */
  #turn(page) {
    this.#pause();
    this.#show(Math.min(page, this.#pages.count - 1));
  }

  #start() {
    const last = this.#pages.count - 1;
    this.#show(this.#page === ALL || this.#page === last ? 0 : this.#page + 1);
    if (this.#page === last) return;
    this.#timer = setInterval(() => {
      this.#show(this.#page + 1);
      if (this.#page === last || !this.#node.isConnected) this.#pause();
    }, pace(this.#pages.count));
    this.#label("Pause", PAUSE);
  }

  #pause() {
    if (!this.#timer) return;
    clearInterval(this.#timer);
    this.#timer = 0;
    this.#label("Play", PLAY);
  }

  /**
   * @param {string} name
   * @param {string} picture
   */
  #label(name, picture) {
    this.#play.title = name;
    this.#play.ariaLabel = name;
    this.#play.querySelector("path")?.setAttribute("d", picture);
  }

  /** @param {number} page */
  #show(page) {
    const opening = this.#page === ALL && page !== ALL;
    this.#page = page;
    this.standFor(this.#covered);
    this.#all.ariaPressed = String(page === ALL);
    this.#back.ariaDisabled = String(page === 0);
    this.#forward.ariaDisabled = String(page === this.#pages.count - 1);
    this.#position.textContent = page === ALL ? "" : this.#pages.position(page);
    this.#slider.ariaValueText = this.#position.textContent || "all";
    if (page === ALL) {
      this.#frame?.node.remove();
      return;
    }
    this.#slider.value = String(page);
    if (opening) this.#open();
    this.#frame?.show(page);
  }

  #open() {
    const view = this.#node.closest(".jp-WindowedPanel-outer") ?? document.documentElement;
    const margins = 24;
    const fit = () => {
      if (this.#page === ALL || !this.#node.offsetWidth) return;
      this.#frame?.fit(Math.min(view.clientHeight, innerHeight) - this.#bar.offsetHeight - margins);
      this.#frame?.show(this.#page);
    };
    if (!this.#frame) {
      this.#frame = new Frame(this.#pages);
      const resizing = new ResizeObserver(() => requestAnimationFrame(fit));
      resizing.observe(view);
    }
    this.#node.append(this.#frame.node);
    fit();
    this.#node.scrollIntoView({ block: "nearest" });
  }
}
