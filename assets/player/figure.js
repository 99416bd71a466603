/** The graph that is on screen: the original vertices, a level's graph, or a part of either. */

import { bound, buckets, clamp, range, tally } from "./arrays.js";

/** @import { Graph } from "./graph.js" */

/** Its vertices are called discs, to tell them from the original vertices that they hold. */
export class Figure {
  #version = -1;
  /** @type {Int32Array | null} */
  #leftToRight = null;

  /**
   * @param {Graph} graph
   * @param {Int32Array} discOf For each original vertex its disc, numbered from 0 without gaps, or -1 for none.
   */
  constructor(graph, discOf) {
    this.graph = graph;
    this.discOf = discOf;
    this.size = bound(discOf);
    this.counts = tally(discOf, this.size);
    this.members = buckets(discOf, this.size);
    this.isCoarse = this.counts.some((count) => count > 1);
    this.degrees = new Float64Array(this.size);
    /** The member of highest degree, which gives a disc its name and colour. */
    this.leaders = new Int32Array(this.size).fill(-1);
    for (let v = 0; v < graph.size; v++) {
      const disc = discOf[v];
      if (disc < 0) continue;
      this.degrees[disc] += graph.degrees[v];
      if (this.leaders[disc] < 0 || graph.degrees[v] > graph.degrees[this.leaders[disc]]) this.leaders[disc] = v;
    }
    this.edges = this.#edges();
    this.radii = this.#radii();
    this.x = new Float64Array(this.size);
    this.y = new Float64Array(this.size);
  }

  /** Put each disc at its members' centre, if any vertex has moved. */
  place() {
    const { graph, discOf, x, y, counts } = this;
    if (this.#version === graph.version) return;
    this.#version = graph.version;
    this.#leftToRight = null;
    x.fill(0);
    y.fill(0);
    for (let v = 0; v < graph.size; v++) {
      if (discOf[v] < 0) continue;
      x[discOf[v]] += graph.x[v] / counts[discOf[v]];
      y[discOf[v]] += graph.y[v] / counts[discOf[v]];
    }
  }

  /** The discs in the order that hulls need. */
  get leftToRight() {
    const { x, y } = this;
    this.#leftToRight ??= range(this.size).sort((a, b) => x[a] - x[b] || y[a] - y[b]);
    return this.#leftToRight;
  }

  /** The discs that hold these original vertices. @param {ArrayLike<number>} vertices */
  discsOf(vertices) {
    const discs = new Set();
    for (let i = 0; i < vertices.length; i++) discs.add(this.discOf[vertices[i]]);
    discs.delete(-1);
    return /** @type {number[]} */ ([...discs]);
  }

  /** @param {number} disc */
  label(disc) {
    return this.graph.labels[this.leaders[disc]];
  }

  /** One edge for each two discs that touch, and the weight inside each disc. */
  #edges() {
    const { graph, discOf } = this;
    const [sources, targets] = [new Int32Array(graph.sources.length), new Int32Array(graph.sources.length)];
    const weights = new Float64Array(graph.sources.length);
    const loops = new Float64Array(this.size);
    const edgeTo = new Int32Array(this.size).fill(-1);
    let count = 0;
    for (let disc = 0; disc < this.size; disc++) {
      const first = count;
      for (const v of this.members(disc)) {
        for (const end of graph.endsAt(v)) {
          const other = discOf[graph.ends[end ^ 1]];
          if (other === disc) loops[disc] += graph.weights[end >> 1] / 2;
          if (other <= disc) continue;
          if (edgeTo[other] < first) edgeTo[other] = count++;
          sources[edgeTo[other]] = disc;
          targets[edgeTo[other]] = other;
          weights[edgeTo[other]] += graph.weights[end >> 1];
        }
      }
    }
    const mean = weights.subarray(0, count).reduce((sum, weight) => sum + weight / count, 0);
    return { count, sources: sources.slice(0, count), targets: targets.slice(0, count), weights, loops, mean };
  }

  /** In units of an ordinary vertex. A coarse vertex has its area by degree; an original one only hints at it. */
  #radii() {
    const mean = this.graph.total / this.graph.size || 1;
    const most = this.size > 500 ? 2 : 1.3;
    if (!this.isCoarse) return this.degrees.map((degree) => clamp((degree / mean) ** 0.2, 0.8, most));
    return this.degrees.map((degree) => 0.9 * Math.sqrt(degree / mean));
  }
}
