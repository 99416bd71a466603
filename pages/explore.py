"""Explore: what does the algorithm do, step by step?"""

import streamlit as st

from modclust.ui.downloads import offer_export
from modclust.ui.explore.charts import show_charts
from modclust.ui.explore.search import offer_search
from modclust.ui.explore.stage import prepare_picture, show_stage, show_waiting_graph
from modclust.ui.frame import set_up
from modclust.ui.runs import current_run

workspace = set_up()
run = current_run(meanwhile=lambda: show_waiting_graph(workspace.graph))
prepare_picture(run)
if show_stage(workspace, run):
    st.stop()  # The charts would give the quiz's answers away.

search, download = st.columns([3, 1])
with download, st.container(horizontal_alignment="right"), st.container(width=190):
    offer_export(run, ".html", "Download as HTML", help="One file with this run and the player. It works offline.")
with search:
    offer_search(workspace, run)
show_charts(workspace, run)
