"""The header and the two players."""

from typing import Any

import streamlit as st

from modclust.analysis.comparing.comparison import Comparison, compare
from modclust.analysis.comparing.sides import titles
from modclust.explain.steps import explain_step
from modclust.progress import Progress
from modclust.run import Run
from modclust.ui.compare.side_b import SideB, choose_side_b, show_notices
from modclust.ui.component import answer_questions, mount
from modclust.ui.runs import prepare_drawing
from modclust.ui.title import show_title
from modclust.ui.workspace import Workspace
from modclust.views.charts.comparison import SIDE_COLORS
from modclust.views.comparison_data import comparison_data
from modclust.views.graph_data import graph_data
from modclust.views.run_data import UpFront, run_data

KEY = "compare"
# Formulas and rivals are folded away on this page, so they are fetched when asked for.
NOTHING_UP_FRONT = UpFront(steps=0, edges=0)


def show_header(workspace: Workspace, side_b: SideB) -> None:
    show_notices(side_b)
    with st.container(horizontal=True, vertical_alignment="center"):
        show_title(workspace)
        choose_side_b(side_b)


def prepare_comparison(first: Run, second: Run) -> tuple[Comparison, dict[str, Any]]:
    """The comparison, and the same packed for the browser. The page ends here if the user cancels."""

    def work(progress: Progress) -> tuple[Comparison, dict[str, Any]]:
        comparison = compare(first, second, progress.part(0, 0.4))
        runs = [
            run_data(first, NOTHING_UP_FRONT, progress=progress.part(0.4, 0.7)),
            run_data(second, NOTHING_UP_FRONT, match=first.membership, progress=progress.part(0.7, 1)),
        ]
        return comparison, {"graph": graph_data(first.graph, first), "runs": runs, "duet": comparison_data(comparison)}

    return prepare_drawing("comparison", (first, second), first.graph, work)


def names_of(workspace: Workspace, comparison: Comparison) -> list[str]:
    first, second = titles(*(run.settings for run in comparison.runs))
    return [first if workspace.adopted is None else workspace.adopted.title, second]


def show_players(side_b: SideB, comparison: Comparison, packed: dict[str, Any], names: list[str]) -> None:
    runs, duet = comparison.runs, packed["duet"]

    def explanations(question: dict[str, Any]) -> Any:
        # A question can outlive the comparison that it was about.
        if question["duet"] != duet["token"] or not 0 <= question["step"] < len(comparison.timeline):
            return None
        steps = comparison.timeline.steps[:, question["step"]].tolist()
        return [explain_step(run, step).to_json() for run, step in zip(runs, steps, strict=True)]

    data = packed | {"titles": names, "colors": SIDE_COLORS, "seek": side_b.seek and side_b.seek._asdict()}
    with st.container(gap=None):
        mount("compare/compare-component.js", key=KEY, data=data)
        answer_questions(KEY, explanations)
