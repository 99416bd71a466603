/** Labels that stay legible: inside a disc where they fit, else beside it, and never on top of one another. */

import { amount, shortened } from "./format.js";
import { fontOf } from "./pens.js";
import { inkOn } from "./theme.js";

/** @import { Pen, Type } from "./pens.js" */
/** @import { Scene } from "./scene.js" */

/** @typedef {{x: number, y: number, width: number, height: number}} Box Its middle and size. */

const MOST_LABELS = 200;
const LABELS_IN_A_CROWD = 10;
const MOST_WEIGHTS = 24;

const ruler = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(1, 1).getContext("2d"));

/**
 * @param {string} text
 * @param {Type} type
 */
export function widthOf(text, type) {
  ruler.font = fontOf({ ...type, size: 20 });
  return (ruler.measureText(text).width * type.size) / 20;
}

/**
 * @param {Pen} pen
 * @param {Scene} scene
 * @param {string[]} calmColors
 */
export function paintLabels(pen, scene, calmColors) {
  const { figure, x, y, r, theme, shades } = scene;
  const lit = new Set(scene.lit.flat());
  const isCrowded = scene.visible.length > MOST_LABELS;
  const foremost = scene.lit.flatMap((discs) => heaviest(scene, discs, !scene.outlined ? 8 : isCrowded ? 1 : 3));
  const urgent = [scene.selected, ...foremost];
  // In a crowd, other labels would draw the eye from what is lit.
  const others = !isCrowded ? MOST_LABELS : lit.size ? 0 : LABELS_IN_A_CROWD;
  const discs = new Set([...urgent, ...heaviest(scene, scene.visible, others)]);
  discs.delete(-1);
  /** @type {Box[]} */
  const taken = [];
  const outside = [];
  for (const disc of discs) {
    const more = figure.counts[disc] - 1;
    const text = more ? `${shortened(figure.label(disc), 16)} +${more}` : shortened(figure.label(disc));
    const color = inkOn((lit.has(disc) ? scene.colors : calmColors)[shades[disc]]);
    const type = { font: theme.font, size: Math.min(13 * theme.zoom, 1.15 * r[disc]), color, bold: lit.has(disc) };
    const width = widthOf(text, type);
    const shrink = Math.min(1, (1.85 * r[disc]) / width);
    const box = { x: x[disc], y: y[disc], width: width * shrink, height: 0.7 * type.size };
    if (type.size * shrink < 8) {
      outside.push({ disc, text });
    } else if (!taken.some((other) => overlap(box, other))) {
      pen.text(text, x[disc], y[disc], { ...type, size: type.size * shrink });
      taken.push(box);
    }
  }
  const obstacles = isCrowded ? [] : scene.visible.map((disc) => boxOf(scene, disc));
  for (const { disc, text } of outside) {
    const bold = urgent.includes(disc);
    const type = { font: theme.font, size: 11.5 * theme.zoom, color: theme.ink, halo: theme.paper, bold };
    const gap = bold ? Math.max(r[disc] + 6, 13) : r[disc] + 2;
    const places = placesBeside(scene, disc, gap, widthOf(text, type) + 4, type.size + 1);
    const free = places.filter((box) => !taken.some((other) => overlap(box, other)));
    const isProminent = bold || taken.length < LABELS_IN_A_CROWD;
    const box = free.find((it) => !obstacles.some((other) => overlap(it, other))) ?? (isProminent && free[0]);
    if (!box) continue;
    pen.text(text, box.x, box.y, type);
    taken.push(box);
  }
}

/**
 * The weights of a small weighted graph.
 * @param {Pen} pen
 * @param {Scene} scene
 */
export function paintWeights(pen, { figure, x, y, r, theme }) {
  const { count, sources, targets, weights } = figure.edges;
  if (count > MOST_WEIGHTS || weights.subarray(0, count).every((weight) => weight === 1)) return;
  const type = { font: theme.font, size: 11 * theme.zoom, color: theme.ink, halo: theme.paper };
  for (let edge = 0; edge < count; edge++) {
    const [a, b] = [sources[edge], targets[edge]];
    const length = Math.hypot(x[b] - x[a], y[b] - y[a]);
    if (length < r[a] + r[b] + type.size) continue;
    const along = (length + r[a] - r[b]) / (2 * length);
    pen.text(amount(weights[edge]), x[a] + along * (x[b] - x[a]), y[a] + along * (y[b] - y[a]), type);
  }
}

/**
 * The discs of highest degree, without sorting them all.
 * @param {Scene} scene
 * @param {number[]} discs
 * @param {number} count
 */
function heaviest({ figure: { degrees } }, discs, count) {
  /** @type {number[]} */
  const best = [];
  for (const disc of discs) {
    let place = best.length;
    while (place > 0 && degrees[best[place - 1]] < degrees[disc]) place--;
    if (place === count) continue;
    best.splice(place, 0, disc);
    best.length = Math.min(best.length, count);
  }
  return best;
}

/**
 * Below, above, right and left, as far as they are in view.
 * @param {Scene} scene
 * @param {number} disc
 * @param {number} gap From its centre.
 * @param {number} width
 * @param {number} height
 * @returns {Box[]}
 */
function placesBeside(scene, disc, gap, width, height) {
  const [x, y] = [scene.x[disc], scene.y[disc]];
  const places = [
    { x, y: y + gap + height / 2 },
    { x, y: y - gap - height / 2 },
    { x: x + gap + width / 2, y },
    { x: x - gap - width / 2, y },
  ];
  return places
    .filter((at) => Math.abs(2 * at.x - scene.width) + width <= scene.width)
    .filter((at) => Math.abs(2 * at.y - scene.height) + height <= scene.height)
    .map((at) => ({ ...at, width, height }));
}

/**
 * @param {Scene} scene
 * @param {number} disc
 */
function boxOf({ x, y, r }, disc) {
  return { x: x[disc], y: y[disc], width: 1.5 * r[disc], height: 1.5 * r[disc] };
}

/**
 * @param {Box} a
 * @param {Box} b
 */
function overlap(a, b) {
  return 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
}
