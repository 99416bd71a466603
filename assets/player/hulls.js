/** Soft outlines around clusters. */

import { tally } from "./arrays.js";

/** @import { Scene } from "./scene.js" */

/** @typedef {{discs: number[], padding: number}} Hull Its corners, and how far it stands off them. */

const MOST_HULLS = 60;
const WHOLE_UP_TO = 150; // With more discs, far members stay outside, or the hulls would cover one another.

/**
 * The hulls of the largest clusters, the largest first.
 * @param {Scene} scene
 */
export function clusterHulls(scene) {
  const { figure, clusters } = scene;
  if (!clusters) return [];
  const sizes = tally(clusters, figure.graph.size);
  const least = Math.max(2, figure.size / 300);
  const drawn = [];
  for (let cluster = 0; cluster < sizes.length; cluster++) if (sizes[cluster] >= least) drawn.push(cluster);
  const largest = drawn.sort((a, b) => sizes[b] - sizes[a]).slice(0, MOST_HULLS);
  const place = new Int32Array(sizes.length).fill(-1);
  const members = largest.map((cluster, position) => {
    place[cluster] = position;
    return /** @type {number[]} */ ([]);
  });
  for (const disc of figure.leftToRight) if (place[clusters[disc]] >= 0) members[place[clusters[disc]]].push(disc);
  const enclosed = figure.size > WHOLE_UP_TO ? members.map((discs) => core(scene, discs)) : members;
  return enclosed.filter((discs) => discs.length).map((discs) => hullOfSorted(scene, discs));
}

/**
 * @param {Scene} scene
 * @param {number[]} discs
 */
export function hullOf(scene, discs) {
  const { x, y } = scene;
  return hullOfSorted(
    scene,
    discs.toSorted((a, b) => x[a] - x[b] || y[a] - y[b]),
  );
}

/**
 * The discs that lie no farther from their centre than is usual for them. None, if they are scattered so widely
 * that their hull would mostly hold other clusters.
 * @param {Scene} scene
 * @param {number[]} discs
 */
function core({ figure: { x, y, counts, graph } }, discs) {
  let [left, top, spread, vertices] = [0, 0, 0, 0];
  for (const disc of discs) {
    left += x[disc] / discs.length;
    top += y[disc] / discs.length;
    vertices += counts[disc];
  }
  const distance = (/** @type {number} */ disc) => Math.sqrt((x[disc] - left) ** 2 + (y[disc] - top) ** 2);
  for (const disc of discs) spread += distance(disc) / discs.length;
  const fairRadius = graph.radius * Math.sqrt(vertices / graph.size);
  return spread > 0.7 * fairRadius ? [] : discs.filter((disc) => distance(disc) <= 1.5 * spread + 1);
}

/**
 * Andrew's monotone chain.
 * @param {Scene} scene
 * @param {number[]} discs From left to right.
 * @returns {Hull}
 */
function hullOfSorted({ x, y, r, unit }, discs) {
  const chain = (/** @type {number[]} */ order) => {
    /** @type {number[]} */
    const corners = [];
    for (const c of order) {
      while (corners.length > 1) {
        const a = corners[corners.length - 2];
        const b = corners[corners.length - 1];
        if ((x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]) > 0) break;
        corners.pop();
      }
      corners.push(c);
    }
    return corners.slice(0, -1);
  };
  const corners = discs.length < 2 ? discs : [...chain(discs), ...chain(discs.toReversed())];
  return { discs: corners, padding: Math.max(...corners.map((disc) => r[disc])) + 2 + 0.4 * unit };
}

/**
 * An SVG path around the hull, with round corners.
 * @param {Scene} scene
 * @param {Hull} hull
 */
export function outline({ x, y }, { discs, padding }) {
  const sides = discs.map((a, i) => {
    const b = discs[(i + 1) % discs.length];
    return { a, b, outwards: Math.atan2(x[a] - x[b], y[b] - y[a]), length: Math.hypot(x[b] - x[a], y[b] - y[a]) };
  });
  const long = sides.filter((side) => side.length > 0.01);
  const path = long.length > 1 ? long : [0, Math.PI].map((outwards) => ({ a: discs[0], b: discs[0], outwards }));
  const beside = (/** @type {number} */ disc, /** @type {number} */ angle) =>
    `${(x[disc] + padding * Math.cos(angle)).toFixed(2)} ${(y[disc] + padding * Math.sin(angle)).toFixed(2)}`;
  const pieces = path.map(({ b, outwards }, i) => {
    const next = path[(i + 1) % path.length];
    return `L${beside(b, outwards)}A${padding.toFixed(2)} ${padding.toFixed(2)} 0 0 1 ${beside(next.a, next.outwards)}`;
  });
  return `M${beside(path[0].a, path[0].outwards)}${pieces.join("")}Z`;
}

/**
 * The cluster of the smallest hull around this pixel, or -1.
 * @param {Scene} scene
 * @param {number} left
 * @param {number} top
 */
export function clusterAt(scene, left, top) {
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(1, 1).getContext("2d"));
  const hull = clusterHulls(scene).findLast((it) => context.isPointInPath(new Path2D(outline(scene, it)), left, top));
  return hull && scene.clusters ? scene.clusters[hull.discs[0]] : -1;
}
