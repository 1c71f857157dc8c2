// Makes every slide fit. Only a browser knows how tall a slide is, so this is done as the page opens:
// one that is far too tall is cut into several, a round to each, and what is still too large is shrunk.
(async () => {
  const start = /** @type {HTMLTemplateElement} */ (document.getElementById("myhill-start"));
  const deck = /** @type {HTMLElement} */ (document.querySelector(".reveal"));

  /**
   * Returns a side of a slide in pixels. reveal.js also takes a percentage of the window.
   * @param {string | undefined} setting
   * @param {number} ofWindow
   */
  function side(setting = "", ofWindow) {
    return Number.parseFloat(setting) * (setting.includes("%") ? ofWindow / 100 : 1);
  }

  const width = side(start.dataset.width, innerWidth);
  const height = side(start.dataset.height, innerHeight) - 40; // reveal.js pads a slide
  const tallest = height / 0.65; // shrunk further, it could not be read from the back of a room

  /** @param {Element} element */
  const box = (element) => element.getBoundingClientRect();

  /**
   * A notebook's outputs write their headings as bold boxes.
   * @param {Element} element
   */
  const opensRound = (element) => element.matches('.jp-OutputArea div[style*="font-weight:bold"]');

  /**
   * Returns the parts of an element that are never cut, in order.
   * @param {Element} element
   * @returns {Element[]}
   */
  function pieces(element) {
    if (box(element).height === 0) return [];
    const holdsText = [...element.childNodes].some((node) => node instanceof Text && node.data.trim() !== "");
    const holdsBlocks = element.matches("div:not(.jp-InputArea-editor)") && !holdsText && !opensRound(element);
    const longList = element.matches("table, tbody, ul, ol") && box(element).height > tallest;
    const blocks = [...element.children].filter((child) => child.matches("img") || !isInline(child));
    return (holdsBlocks || longList) && blocks.length > 0 ? blocks.flatMap(pieces) : [element];
  }

  /** @param {Element} element */
  function isInline(element) {
    return getComputedStyle(element).display.startsWith("inline");
  }

  /**
   * Returns the pieces of a page that are to begin new slides.
   * @param {Element} page
   */
  function cuts(page) {
    if (box(page).height <= tallest) return [];
    const all = pieces(page);
    const leadsIn = (/** @type {Element} */ piece) => opensRound(piece) || piece.matches("h1, h2, h3, h4, thead");
    const found = [];
    let first = 0;
    for (let i = 1; i < all.length; i++) {
      const top = box(all[first]).top;
      const newRound = opensRound(all[i]) && box(all[i]).top - top > height / 3;
      const overflows = box(all[i]).bottom - top > (all[i].matches("tr, li") ? height : tallest);
      if ((newRound || overflows) && !leadsIn(all[i - 1])) {
        found.push(all[i]);
        first = i;
      }
    }
    return found;
  }

  /**
   * Moves a piece, and all that follows it on its page, to a new slide after that page's.
   * @param {Element} page
   * @param {Element} piece
   */
  function cutBefore(page, piece) {
    const head = piece.matches("tr") ? piece.closest("table")?.tHead : null;
    // Take along the boxes that begin with this piece, or they would stay behind, empty.
    let first = piece;
    while (first.parentElement && first.parentElement !== page && pieces(first.parentElement)[0] === piece) {
      first = first.parentElement;
    }
    const rest = new Range();
    rest.selectNodeContents(page);
    rest.setStartBefore(first);
    const next = newPage(document.createElement("section"));
    next.append(rest.extractContents());
    if (head) next.querySelector("table")?.prepend(head.cloneNode(true));
    next.firstElementChild?.classList.remove("fragment"); // or the slide would open blank
    page.parentElement?.after(/** @type {Element} */ (next.parentElement));
  }

  /**
   * Wraps what a slide holds in a page, which can be zoomed without disturbing reveal.js.
   * @param {Element} slide
   */
  function newPage(slide) {
    const page = document.createElement("div");
    page.className = "myhill-page";
    page.append(...slide.childNodes);
    return slide.appendChild(page);
  }

  /**
   * Zooms out until a page fits. Its lines wrap anew as it shrinks, so the zoom is found by trying.
   * @param {HTMLElement} page
   */
  function shrink(page) {
    const slide = /** @type {HTMLElement} */ (page.parentElement);
    const tooLarge = () => page.offsetHeight * zoom > height || slide.scrollWidth > slide.clientWidth + 1;
    let zoom = 1;
    for (page.style.zoom = "1"; zoom > 0.05 && tooLarge(); page.style.zoom = String(zoom)) zoom *= 0.96;
  }

  try {
    await Promise.allSettled([...document.images].map((image) => image.decode()));
    deck.style.setProperty("--slide-width", `${width}px`);
    deck.classList.add("myhill-measuring");
    const pages = [...deck.querySelectorAll("section > section")].map(newPage);
    for (const page of pages) {
      for (const piece of cuts(page).reverse()) cutBefore(page, piece);
    }

    // A page is shrunk when it comes into view, and again when its formulas and fonts arrive.
    const watcher = new ResizeObserver((entries) =>
      requestAnimationFrame(() => {
        for (const { target } of entries) shrink(/** @type {HTMLElement} */ (target));
        dispatchEvent(new Event("resize")); // for reveal.js to centre it
      }),
    );
    for (const page of deck.querySelectorAll(".myhill-page")) watcher.observe(page);
  } finally {
    deck.classList.remove("myhill-measuring");
    document.body.append(document.importNode(start.content, true));
  }
})();
