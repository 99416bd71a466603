"""The Learn page's four views, and the link that names one."""

from functools import cache

import streamlit as st

from modclust.paths import ASSETS
from modclust.ui.learn import address
from modclust.ui.learn.exercises import show_exercises
from modclust.ui.learn.glossary import show_glossary
from modclust.ui.learn.lessons import show_lessons
from modclust.ui.learn.sandbox import show_sandbox
from modclust.ui.workspace import Workspace

VIEWS = {"lessons": show_lessons, "sandbox": show_sandbox, "exercises": show_exercises, "glossary": show_glossary}


def show_learn(workspace: Workspace) -> None:
    st.html(_style())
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


@cache
def _style() -> str:
    return f"<style>{(ASSETS / 'learn' / 'page.css').read_text(encoding='utf-8')}</style>"
