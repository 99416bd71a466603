/** What the colours mean: chips that light their vertices, or a ramp. */

import { button, element, swatch } from "./dom.js";
import { whole } from "./format.js";

/** @import { CanvasView } from "./canvas-view.js" */

/**
 * @typedef {object} Entry
 * @property {string} name
 * @property {string} color
 * @property {() => ArrayLike<number>} vertices
 * @property {() => void} [choose] What a click does.
 */

/**
 * @typedef {object} Key
 * @property {string} title
 * @property {Entry[]} entries
 * @property {number} [more] How many entries were left out.
 * @property {{colors: string[], low: string, high: string}} [ramp]
 */

export const MOST_ENTRIES = 24;

export class Legend {
  element = element("div", { class: "legend", role: "group", "aria-label": "Legend" });
  /** @type {Key} */
  key = { title: "", entries: [] };
  #view;

  /** @param {CanvasView} view */
  constructor(view) {
    this.#view = view;
  }

  /** @param {Key} key */
  show(key) {
    const root = /** @type {Document | ShadowRoot} */ (this.element.getRootNode());
    const focused = [...this.element.querySelectorAll("button")].indexOf(/** @type {any} */ (root.activeElement));
    const chips = key.entries.map((entry) => this.#chip(entry));
    this.key = key;
    this.element.replaceChildren(element("strong", {}, key.title));
    if (key.ramp) {
      const bar = swatch(`linear-gradient(to right, ${key.ramp.colors})`);
      this.element.append(element("span", { class: "ramp" }, key.ramp.low, bar, key.ramp.high));
    }
    this.element.append(...chips, ...(key.more ? [element("span", {}, `and ${whole(key.more)} more`)] : []));
    // Stepping by keyboard must not lose the focus.
    if (focused >= 0) (chips[focused] ?? this.#view.element).focus({ preventScroll: true });
    if (focused >= 0) this.#view.light(null);
  }

  /** @param {Entry} entry */
  #chip({ name, color, vertices, choose }) {
    const light = () => this.#view.light([vertices()]);
    const chip = button("", choose ?? light);
    chip.append(swatch(color), name);
    for (const event of ["pointerenter", "focus"]) chip.addEventListener(event, light);
    for (const event of ["pointerleave", "blur"]) chip.addEventListener(event, () => this.#view.light(null));
    return chip;
  }
}
