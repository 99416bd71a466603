"""The header and the player."""

import re

import streamlit as st

from modclust.graph import Graph
from modclust.progress import Progress
from modclust.run import Run
from modclust.ui.jobs import Job, compute
from modclust.ui.learn.quiz import quiz_switch, show_quiz
from modclust.ui.player import Seek, show_graph, show_player
from modclust.ui.runs import HEAVY_EDGES
from modclust.ui.workspace import Workspace
from modclust.views.coloring import by_category
from modclust.views.graph_data import MOST_DRAWN, graph_data
from modclust.views.layout import SMALL, computed_layout
from modclust.views.page import run_page
from modclust.views.run_data import recording_of, run_data
from modclust.views.text import markdown_text


def show_waiting_graph(graph: Graph) -> None:
    """Something to look at while the engine first loads. Later the last picture stays on screen."""
    if graph.n_vertices <= SMALL and "last good run" not in st.session_state:
        show_graph(graph, by_category([None] * graph.n_vertices, "Cluster"), key="waiting")


def prepare_picture(run: Run) -> None:
    """Pack what the player needs, with progress. The page ends here if the user cancels."""

    def pack(job: Job) -> object:
        if run.graph.n_vertices <= MOST_DRAWN:
            computed_layout(run.graph, Progress(job.progress))
        return graph_data(run.graph, run), run_data(run)

    heavy = run.graph.n_edges >= HEAVY_EDGES
    if compute("picture", (run,), pack, label="Drawing the graph", heavy=heavy) is None:
        st.stop()


def show_header(workspace: Workspace, run: Run) -> bool:
    """Returns whether the quiz is switched on."""
    graph = run.graph
    with st.container(horizontal=True, vertical_alignment="center"):
        size = f"{_count(graph.n_vertices, 'vertex', 'vertices')} · {_count(graph.n_edges, 'edge', 'edges')}"
        st.header(markdown_text(workspace.title), anchor=False, width="content")
        st.caption(size, width="stretch")
        if workspace.adopted is not None:
            st.button(
                markdown_text(workspace.adopted.title),
                icon=":material/close:",
                icon_position="right",
                help="Go back to the run of the sidebar's settings.",
                on_click=workspace.drop_adopted,
            )
        clusters = _count(run.n_clusters, "cluster", "clusters")
        st.markdown(f"Result: **Q {run.modularity:.4f}** · {clusters}", width="content")
        return quiz_switch(run)


def show_stage(workspace: Workspace, run: Run) -> bool:
    """Returns whether it shows the quiz in place of the player."""
    step, last = workspace.step, len(recording_of(run)) - 1
    with st.container(gap="xsmall"):
        with st.container():
            if step is not None and step > last:
                st.warning(f"The link's step was ignored. This run ends at step {last}.", icon=":material/link_off:")
        if show_header(workspace, run):
            show_quiz(run)
            return True
        seek = None if step is None else Seek(min(step, last), workspace.seeks)
        show_player(
            run, step=seek and seek.step, seek=seek, optimum=workspace.optimum(run.graph, run.settings.resolution)
        )
    return False


def offer_download(run: Run) -> None:
    name = re.sub(r"[^\w.-]+", "-", run.graph.name).strip("-.")[:80] or "run"
    st.download_button(
        "Download as HTML",
        lambda: run_page(run),
        file_name=f"{name}.html",
        mime="text/html",
        on_click="ignore",
        icon=":material/download:",
        help="One file with this run and the player. It works offline, on a course page or in an e-mail.",
    )


def _count(number: int, one: str, many: str) -> str:
    return f"{number:,} {one if number == 1 else many}"
