/** Thousands of lines and dots, set pixel by pixel. Without a graphics card, canvas paths take ten times as long. */

import { channels } from "./theme.js";

/** @import { Scene } from "./scene.js" */

export class Raster {
  canvas = new OffscreenCanvas(1, 1);
  #image = new ImageData(1, 1);
  #cover = new Float32Array();

  /**
   * Draw every `stride`th edge. Where lines pile up they darken, but never fully, so that the dots stand out.
   * @param {Scene} scene
   * @param {number} ratio Pixels of the device for each of the scene.
   * @param {number} strength Of one line, from 0 to 1.
   * @param {number} stride
   */
  lines(scene, ratio, strength, stride) {
    const { data, width, height } = this.#clear(scene, ratio);
    if (this.#cover.length !== width * height) this.#cover = new Float32Array(width * height);
    const cover = this.#cover.fill(0);
    const { x, y } = scene;
    const { count, sources, targets } = scene.figure.edges;
    for (let edge = 0; edge < count; edge += stride) {
      const a = sources[edge];
      const b = targets[edge];
      const steep = Math.abs(y[b] - y[a]) > Math.abs(x[b] - x[a]);
      if (steep) addLine(cover, y[a] * ratio, x[a] * ratio, y[b] * ratio, x[b] * ratio, height, width, width, 1);
      else addLine(cover, x[a] * ratio, y[a] * ratio, x[b] * ratio, y[b] * ratio, width, height, 1, width);
    }
    const [red, green, blue] = channels(scene.theme.ink);
    const ink = red | (green << 8) | (blue << 16);
    const pixels = new Int32Array(data.buffer);
    for (let i = 0; i < cover.length; i++) {
      const amount = cover[i] * strength * stride;
      if (amount > 0) pixels[i] = ink | (((255 * amount) / (1 + 3 * amount)) << 24);
    }
    this.#flush();
  }

  /**
   * @param {Scene} scene
   * @param {number} ratio
   * @param {string[]} colors For each shade.
   */
  dots(scene, ratio, colors) {
    const image = this.#clear(scene, ratio);
    /** @type {number[][]} */
    const rgb = [];
    for (const disc of scene.visible) {
      const shade = scene.shades[disc];
      rgb[shade] ??= channels(colors[shade]);
      addDot(image, scene.x[disc] * ratio, scene.y[disc] * ratio, scene.r[disc] * ratio, rgb[shade]);
    }
    this.#flush();
  }

  /**
   * @param {Scene} scene
   * @param {number} ratio
   */
  #clear(scene, ratio) {
    const [width, height] = [Math.round(scene.width * ratio), Math.round(scene.height * ratio)];
    if (this.#image.width === width && this.#image.height === height) {
      this.#image.data.fill(0);
    } else {
      this.#image = new ImageData(width, height);
      this.canvas = new OffscreenCanvas(width, height);
    }
    return this.#image;
  }

  #flush() {
    this.canvas.getContext("2d")?.putImageData(this.#image, 0, 0);
  }
}

/**
 * Wu's smooth line, which runs mainly along the axis u and is cut to the image.
 * @param {Float32Array} cover
 * @param {number} u0
 * @param {number} v0
 * @param {number} u1
 * @param {number} v1
 * @param {number} uSize
 * @param {number} vSize
 * @param {number} uStep From one pixel to the next along u, in `cover`.
 * @param {number} vStep
 */
function addLine(cover, u0, v0, u1, v1, uSize, vSize, uStep, vStep) {
  if (u0 === u1 || (v0 < 0 && v1 < 0) || (v0 > vSize && v1 > vSize)) return;
  const slope = (v1 - v0) / (u1 - u0);
  const first = Math.max(0, Math.round(Math.min(u0, u1))) | 0;
  const end = Math.min(uSize, Math.round(Math.max(u0, u1))) | 0;
  let v = v0 + slope * (first + 0.5 - u0) - 0.5;
  for (let u = first; u < end; u++, v += slope) {
    if (v < 0 || v >= vSize - 1) continue;
    const whole = v | 0;
    const at = u * uStep + whole * vStep;
    cover[at] += 1 - (v - whole);
    cover[at + vStep] += v - whole;
  }
}

/**
 * A smooth disc, with a darker rim once it is large enough to have one.
 * @param {ImageData} image
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 * @param {number[]} color
 */
function addDot({ data, width, height }, x, y, radius, color) {
  const left = Math.max(0, (x - radius) | 0);
  const right = Math.min(width - 1, (x + radius) | 0);
  const bottom = Math.min(height - 1, (y + radius) | 0);
  for (let row = Math.max(0, (y - radius) | 0); row <= bottom; row++) {
    for (let column = left; column <= right; column++) {
      const depth = radius + 0.5 - Math.sqrt((column + 0.5 - x) ** 2 + (row + 0.5 - y) ** 2);
      if (depth <= 0) continue;
      const at = 4 * (row * width + column);
      const own = Math.min(depth, 1);
      const beneath = (data[at + 3] / 255) * (1 - own);
      const light = radius > 2.2 && depth < 1.8 ? 0.55 + 0.25 * depth : 1;
      const share = own / (own + beneath);
      data[at] += share * (color[0] * light - data[at]);
      data[at + 1] += share * (color[1] * light - data[at + 1]);
      data[at + 2] += share * (color[2] * light - data[at + 2]);
      data[at + 3] = 255 * (own + beneath);
    }
  }
}
