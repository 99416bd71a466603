"""Widgets that mirror the workspace, which other pages and the link change too."""

from collections.abc import Callable
from typing import Any

import streamlit as st


def mirror(name: str, value: object, change: Callable[[Any], object]) -> dict[str, Any]:
    """The keywords that make a widget show `value` and hand the user's new one to `change`."""
    key = f"sidebar.{name}"
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: change(st.session_state[key])}
