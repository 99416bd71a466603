"""The Learn page's four views, and the link that names one."""

import streamlit as st

from modclust.paths import ASSETS
from modclust.ui.learn import address
from modclust.ui.learn.exercises import show_exercises
from modclust.ui.learn.glossary import show_glossary
from modclust.ui.learn.lessons import show_lessons
from modclust.ui.learn.sandbox import show_sandbox
from modclust.ui.stylesheet import add_stylesheet
from modclust.ui.workspace import Workspace

VIEWS = {"lessons": show_lessons, "sandbox": show_sandbox, "exercises": show_exercises, "glossary": show_glossary}


def show_learn(workspace: Workspace) -> None:
    add_stylesheet(ASSETS / "learn" / "page.css")
    bar = st.container(horizontal=True, vertical_alignment="center", key="learn-bar")
    with st.container():
        view = address.chosen("view", VIEWS, "sandbox" if "drawing" in st.query_params else "lessons")
    bar.segmented_control(
        "View",
        list(VIEWS),
        format_func=str.title,
        required=True,
        label_visibility="collapsed",
        **address.control("view", view, replaces_all=True),
    )
    VIEWS[view](workspace, bar)
