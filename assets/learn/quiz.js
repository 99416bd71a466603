/** The player as a quiz: it hides the next step until the student has guessed it. See modclust/ui/learn/quiz.py. */

import { component } from "../player/component.js";
import { Graph } from "../player/graph.js";
import { Player } from "../player/player.js";
import { Replay } from "../player/replay.js";
import { unpacker } from "../player/unpack.js";
import { fillWindow } from "../player/whole-page.js";
import { Quizmaster } from "./quizmaster.js";

export default component((root, host) => {
  const player = new Player();
  const graphOf = unpacker((fields) => new Graph(fields));
  const replayOf = unpacker((fields) => new Replay(fields));
  let token = "";
  const quizmaster = new Quizmaster(player, (guess) => host.ask({ run: token, ...guess }));
  const measure = fillWindow(root, () => true);
  root.append(player.element);
  player.stepPanel.fetch = (step) => host.ask({ run: token, step });

  return {
    async update(data) {
      measure();
      const [graph, replay] = await Promise.all([graphOf(data.graph), replayOf(data.run)]);
      const isNew = token !== data.run.token || graph !== player.view.graph;
      token = data.run.token;
      player.load(graph, replay, { step: 0 });
      if (isNew) quizmaster.start(data.riddles);
    },
    leave: () => player.transport.pause(),
  };
});
