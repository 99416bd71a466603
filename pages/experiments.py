"""Experiments: which settings are best over many graphs, and do the paper's findings hold?"""

import streamlit as st

from modclust.experiments.paper import EXPERIMENTS
from modclust.ui.experiments.design import TITLES, choose_experiment, choose_grid
from modclust.ui.experiments.graphs import choose_graphs, choose_sources
from modclust.ui.experiments.options import choose_timeout, leave_out
from modclust.ui.experiments.report import show_results
from modclust.ui.experiments.running import JOB, show_own_runs
from modclust.ui.experiments.saved import offer_closing, open_saved
from modclust.ui.frame import set_up
from modclust.ui.jobs import abandon

workspace = set_up()

with st.container(horizontal=True, vertical_alignment="bottom"):
    choices = st.container(horizontal=True, vertical_alignment="bottom")
    options = st.popover("Options", icon=":material/tune:")
    with st.popover("Open CSV", icon=":material/folder_open:"):
        saved = open_saved()
with options:
    timeout = choose_timeout()

if saved is not None:
    abandon(JOB)
    with choices:
        shown = saved.experiments[choose_experiment({name: row.title for name, row in saved.experiments.items()})]
        offer_closing(saved)
    st.caption(shown.description)
    show_results(shown, shown.own_part(saved.results))
    st.stop()

with choices:
    name = choose_experiment(TITLES)
    sources = choose_sources()
with st.container(gap="xsmall"):
    experiment = EXPERIMENTS.get(name) or choose_grid()
    if name in EXPERIMENTS:
        st.caption(EXPERIMENTS[name].description)
    picks = choose_graphs(sources, workspace)
with options:
    picks = leave_out(picks)
if experiment is not None:
    show_own_runs(experiment, picks, timeout)
