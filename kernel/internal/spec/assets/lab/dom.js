// Makes elements. A string that is given as a child is text, and never markup.

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} made
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function fill(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function shape(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {string} name for a screen reader and a tooltip
 * @param {Node | string} face
 * @param {() => void} press
 */
export function button(name, face, press) {
  const made = element("button", { type: "button", title: name, "aria-label": name }, face);
  made.addEventListener("click", press);
  return made;
}

/**
 * Returns a small picture. Signs such as ▶ would come out as emoji on some systems.
 * @param {string} path in a square of 16
 */
export function icon(path) {
  return shape(
    "svg",
    { viewBox: "0 0 16 16", class: "myhill-icon", "aria-hidden": "true" },
    shape("path", { d: path }),
  );
}

/**
 * Parses markup that the kernel wrote into a trusted output.
 * @param {string} markup
 */
export function parse(markup) {
  const template = element("template");
  template.innerHTML = markup;
  return document.importNode(template.content, true);
}
