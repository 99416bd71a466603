"""A lesson's live pictures. Their browser halves are assets/learn/picture.js and painting.js."""

from typing import Any

from modclust.teaching.lessons.lesson import Picture
from modclust.teaching.lessons.scope import Moment
from modclust.teaching.sums import Group
from modclust.ui.component import mount
from modclust.views.colors import COLORS, cluster_colors
from modclust.views.graph_data import graph_data
from modclust.views.run_data import UpFront, run_data

_SENTENCES_ONLY = UpFront(steps=0, edges=0)
_CHANGES = ("start", "merge", "move", "rollback", "adopt", "split")


def show_picture(picture: Picture, key: str, is_open: bool, lit: tuple[Group, ...] = ()) -> None:
    """Until it `is_open`, a picture has no controls and no Q, and lights the reader's last guess."""
    first = picture.moments[0]
    if picture.kind == "paint":
        clusters = [
            next(n for n, each in enumerate(first.clusters) if v in each) for v in range(first.graph.n_vertices)
        ]
        goal = {"title": first.title, "modularity": _modularity(first), "clusters": clusters}
        mount(
            "learn/painting.js",
            key=f"{key}-paint",
            data={"graph": graph_data(first.graph), "goal": goal, "colors": COLORS},
        )
        return
    panels = [_panel(moment, first, len(picture.moments) > 1) for moment in picture.moments]
    data = {
        "scene": repr(
            (
                is_open,
                picture.kind,
                [(panel["title"], panel["step"], panel["run"] and panel["run"]["token"]) for panel in panels],
            )
        ),
        "panels": panels,
        "isOpen": is_open,
        "byLevel": picture.kind == "levels",
        "lit": [sorted(group) for group in lit] if len(panels) == 1 else [],
    }
    mount("learn/picture.js", key=key, data=data)


def _modularity(moment: Moment) -> float:
    return float(moment.sums.modularity(moment.clusters))


def _panel(moment: Moment, first: Moment, has_company: bool) -> dict[str, Any]:
    panel = {"title": moment.title, "graph": graph_data(moment.graph), "step": moment.step, "run": None, "fixed": None}
    if moment.run is None:
        colors = cluster_colors(moment.graph, moment.membership)
        fixed = {"clusters": moment.membership.tolist(), "colors": colors, "modularity": _modularity(moment)}
        return panel | {"fixed": fixed, "stops": [0]}
    match = first.run.membership if first.run and first.graph is moment.graph and first is not moment else None
    # Side by side, runs keep pace by what they change, however many other steps each has.
    stops = moment.outline.steps(*_CHANGES) if has_company else list(range(len(moment.outline.recording)))
    return panel | {"run": run_data(moment.run, _SENTENCES_ONLY, match=match), "stops": stops}
