/** The two players in Streamlit: see `show_players` in modclust/ui/compare/stage.py. */

import { component } from "../player/component.js";
import { element } from "../player/dom.js";
import { Graph } from "../player/graph.js";
import { Replay } from "../player/replay.js";
import { unpack, unpacker } from "../player/unpack.js";
import { fillWindow, takeOverPage } from "../player/whole-page.js";
import { Duet } from "./duet.js";
import { Duo } from "./duo.js";

export default component((root, host) => {
  const duo = new Duo();
  const graphOf = unpacker((fields) => new Graph(fields));
  const replayOf = duo.sides.map(() => unpacker((fields) => new Replay(fields)));
  const frame = element("div", { class: "duo-frame" }, duo.element);
  const measure = fillWindow(frame, () => true);
  /** @type {{token: string, duet: Duet} | undefined} */
  let shown;
  /** @type {{key: string, answer: Promise<any>} | undefined} */
  let asked;
  let request = "";
  root.append(frame, duo.details);
  takeOverPage(duo, () => true);

  // A newer question replaces an open one, so both panels share theirs.
  for (const [side, { stepPanel }] of duo.sides.entries()) {
    stepPanel.fetch = async () => {
      const question = { duet: shown?.token.split(" ")[0], step: duo.transport.index };
      const key = JSON.stringify([shown?.token, question.step]);
      if (asked?.key !== key) asked = { key, answer: host.ask(question) };
      return (await asked.answer)?.[side];
    };
  }

  return {
    async update(data, isBack) {
      measure();
      const token = [data.duet, ...data.runs].map((packed) => packed.token).join(" ");
      const graph = await graphOf(data.graph);
      if (shown?.token !== token) {
        const replays = await Promise.all(replayOf.map((read, side) => read(data.runs[side])));
        shown = { token, duet: new Duet(await unpack(data.duet), replays) };
      }
      duo.load(graph, shown.duet, data.titles, data.colors);
      if (!data.seek || data.seek.request === request) return;
      request = data.seek.request;
      duo.transport.seek(data.seek.step);
      if (!isBack) frame.scrollIntoView({ block: "center" });
    },
    leave: () => duo.transport.pause(),
  };
});
