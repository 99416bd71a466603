/** Two players in one: the same positions, camera and timeline, and matched colours. */

import { button, element, isShortcut } from "../player/dom.js";
import { counted, decimal, score } from "../player/format.js";
import { Timeline } from "../player/timeline.js";
import { TRANSPORT_KEYS, Transport } from "../player/transport.js";
import { colorBadges } from "./badge.js";
import { Side } from "./side.js";

/** @import { Graph } from "../player/graph.js" */
/** @import { Duet } from "./duet.js" */

const KEYS = [
  ...TRANSPORT_KEYS,
  ["J", "Jump to where they part"],
  ["V", "Vertices or this level"],
  ["/", "Search"],
  ["F", "Full screen"],
];
const PARTS_TWICE = "They meet again later. This is where they part for good.";
const CALM = 0.45;
const SAME_Q = 1e-12;

export class Duo {
  element = element("div", { class: "duo" });
  sides = [0, 1].map((side) => new Side(side, { whole: this.element, keys: KEYS }, (sets) => this.#light(sets)));
  transport = new Transport();
  timeline = new Timeline();
  /** The full explanation of both steps. Put it where there is room. */
  details = element(
    "details",
    { class: "duo-details" },
    element("summary", {}, "Formulas and rivals of this step"),
    element("div", {}, ...this.sides.map(({ stepPanel }) => stepPanel.element)),
  );
  #story = element("p", { class: "story" });
  #status = element("p", { role: "status" });
  #flag = element("div", { class: "parting" });
  #jumps = [
    button("Where they part", () => this.#jump(0), { class: "primary", "aria-keyshortcuts": "J" }),
    button("for good", () => this.#jump(1), { "aria-label": "Where they part for good", title: PARTS_TWICE }),
  ];
  #disagreement = button("Disagreement", () => this.#toggleDisagreement(), {
    title: "Light the vertices on which the results differ",
  });
  #byLevel = button("This level", () => this.#toggleLevel(), { title: "Draw each run's current level (V)" });
  #wantsDisagreement = true;
  /** The members of the cluster that was clicked at this step. @type {Int32Array | null} */
  #picked = null;
  /** @type {{graph: Graph, duet: Duet} | undefined} */
  #shown;

  constructor() {
    const { sides, transport, timeline } = this;
    const [a, b] = sides.map(({ view }) => view);
    a.camera.share(b.camera);
    for (const view of [a, b]) {
      const other = view === a ? b : a;
      view.picked.listen(({ vertex, cluster }) => this.#pick(view, vertex, cluster));
      // On a graph too large to draw, a cluster that one side opens is opened on both.
      view.changed.listen(() => other.graph === view.graph && other.opened !== view.opened && other.open(view.opened));
    }
    timeline.element.prepend(this.#flag);
    this.element.append(
      ...sides.map((side) => side.element),
      element("div", { class: "standing" }, this.#story, ...this.#jumps),
      element("div", { class: "controls" }, transport.element, this.#byLevel, this.#disagreement, this.#status),
      timeline.element,
    );
    this.element.addEventListener("keydown", (event) => this.press(event));
    this.details.addEventListener("toggle", () => this.#render());
    transport.changed.listen(() => {
      this.#picked = null;
      this.#render();
    });
    timeline.sought.listen((index) => transport.go(index));
    // For scripts and tests on the page.
    Object.assign(this.element, { duo: this });
  }

  /**
   * Show a comparison. A new one opens at its end.
   * @param {Graph} graph
   * @param {Duet} duet
   * @param {string[]} titles
   * @param {string[]} colors Of the two sides.
   */
  load(graph, duet, titles, colors) {
    for (const [i, side] of this.sides.entries()) side.title = titles[i];
    colorBadges(this.element, colors);
    if (this.#shown?.graph === graph && this.#shown.duet === duet) return this.#render();
    const { partings, differing } = duet.data;
    this.#shown = { graph, duet };
    for (const [i, jump] of this.#jumps.entries()) jump.hidden = !partings[i];
    this.#disagreement.hidden = !differing.length;
    this.#flag.hidden = !partings.length;
    this.#flag.style.left = `${(100 * (partings[0]?.step ?? 0)) / duet.last}%`;
    this.timeline.show(duet.tracks.map((replay, side) => ({ replay, color: colors[side] })));
    this.transport.load(duet.tracks[0]);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const key = event.key.toLowerCase();
    if (!isShortcut(event)) return;
    if (key === "escape") return this.#pick(this.sides[0].view, -1, -1);
    if (key === "j") this.#jump(this.#shown?.duet.data.partings[0]?.step === this.transport.index ? 1 : 0);
    else if (key === "v") this.#toggleLevel();
    else if (key === "f") this.sides[0].runView.panel.toggleFullScreen();
    else if (key === "/") this.sides[0].runView.panel.search.input.focus();
    else if (!this.transport.press(event)) return;
    event.preventDefault();
  }

  /** @param {number} which */
  #jump(which) {
    const parting = this.#shown?.duet.data.partings[which];
    if (parting) this.transport.seek(parting.step);
  }

  #toggleDisagreement() {
    this.#wantsDisagreement = !this.#showsDisagreement;
    this.transport.seek(this.#shown?.duet.last ?? 0);
  }

  get #showsDisagreement() {
    return this.#wantsDisagreement && !this.#picked && this.transport.index === this.#shown?.duet.last;
  }

  #toggleLevel() {
    for (const { runView } of this.sides) runView.byLevel = !runView.byLevel;
    this.#render();
  }

  /**
   * A cluster that is picked on one side lights up on both, which shows what the other run made of it.
   * @param {Side["view"]} view
   * @param {number} vertex
   * @param {number} cluster
   */
  #pick(view, vertex, cluster) {
    const moment = this.sides.find((side) => side.view === view)?.runView.moment;
    for (const side of this.sides) side.view.select(vertex);
    this.#picked = moment && cluster >= 0 ? moment.members(cluster) : null;
    this.#render();
  }

  /** @param {ArrayLike<number>[] | null} sets */
  #light(sets) {
    for (const { view } of this.sides) view.light(sets, true);
  }

  #render() {
    if (!this.#shown) return;
    const [{ graph, duet }, { index, direction }, [a, b]] = [this.#shown, this.transport, this.sides];
    const lit = this.#showsDisagreement ? duet.data.differing : this.#picked;
    const marks = lit ? { lit: [lit], calm: CALM } : undefined;
    const first = a.show(graph, duet, index, { marks });
    const second = b.show(graph, duet, index, { marks, match: first });
    for (const [side, { stepPanel }] of this.details.open ? this.sides.entries() : []) {
      stepPanel.show(duet.replays[side], duet.steps[side][index], direction === 0);
    }
    const [headline, rest] = story(
      duet,
      index,
      first.step.modularity - second.step.modularity,
      this.#showsDisagreement,
    );
    this.#story.replaceChildren(element("strong", {}, headline), ` ${rest}`);
    this.#disagreement.setAttribute("aria-pressed", String(this.#showsDisagreement));
    this.#byLevel.setAttribute("aria-pressed", String(a.runView.byLevel));
    this.timeline.mark(index);
    const scores = [first, second].map(({ step }, side) => `${"AB"[side]}: Q = ${score(step.modularity)}`);
    const heard = element("span", { class: "unseen" }, ` · ${scores.join(" · ")}. ${headline}`);
    this.#status.setAttribute("aria-live", direction ? "off" : "polite");
    this.#status.replaceChildren(`Step ${index} of ${duet.last}`, heard);
  }
}

/**
 * How the two runs stand to each other: a headline, and more.
 * @param {Duet} duet
 * @param {number} index
 * @param {number} lead A's Q less B's.
 * @param {boolean} showsDisagreement
 */
function story(duet, index, lead, showsDisagreement) {
  const { together, partings, verdict, bias, differing } = duet.data;
  const [parting, since] = [duet.partingAt(index), duet.since(index)];
  if (parting) return [parting === partings[0] ? "Here they part." : "Here they part for good.", parting.cause];
  if (index === duet.last) {
    const lit = `Lit: the ${counted(differing.length, "vertex", "vertices")} on which they disagree.`;
    return [verdict, [bias, showsDisagreement && differing.length ? lit : ""].join(" ")];
  }
  if (together[index])
    return [since ? `The same clustering again, since step ${since}.` : "The same clustering so far.", ""];
  const [a, b] = duet.replays.map(({ data }) => data.resolution);
  const hasLeader = a === b && Math.abs(lead) > SAME_Q;
  return [
    `Apart since step ${since}.`,
    hasLeader ? `${lead > 0 ? "A" : "B"} leads by ${decimal(Math.abs(lead))}.` : "",
  ];
}
