"""What was understood: format and counts, first rows, notes; or the refusal and its remedies."""

import html
from functools import partial

import streamlit as st

from modclust.errors import InputError
from modclust.formats.context import PREVIEW_COLUMNS, Understood
from modclust.formats.options import FORMATS
from modclust.formats.refusal import Refusal
from modclust.formats.wording import counted, vertices
from modclust.graph import Graph
from modclust.ui.reading.upload import Upload
from modclust.views.text import markdown_text

_LONGEST_CELL = 40
_CELL_STYLE = "padding:1px 12px 1px 0;text-align:left;border-bottom:1px solid rgba(128,128,128,.3)"


def show_summary(graph: Graph, understood: Understood) -> None:
    kind = FORMATS[understood.layout or understood.format or "csv"]
    if understood.format == "xlsx":
        kind = f"{kind} in Excel"
    counts = [vertices(graph.n_vertices), counted(graph.n_edges, "edge")]
    if graph.total_weight != graph.n_edges:
        counts.append(f"total weight {graph.total_weight:,.10g}")
    st.markdown(f"**{kind}:** {', '.join(counts)}")


def show_first_rows(understood: Understood, count: int) -> None:
    if not understood.first_rows:
        return
    roles = dict(zip(understood.ends or (), ("source", "target"), strict=False))
    if understood.weight and understood.layout != "matrix":
        roles[understood.weight] = "weight"
    heads = [
        name if roles.get(name, name.lower()) == name.lower() else f"{name}: {roles[name]}"
        for name in understood.columns
    ]
    rows = [_row("th", heads), *(_row("td", row) for row in understood.first_rows[:count])]
    st.html(
        '<div role="region" aria-label="First rows" tabindex="0" style="overflow-x:auto">'
        '<table style="border-collapse:collapse;white-space:nowrap;font-size:.875rem;width:100%">'
        f"{''.join(rows)}</table></div>"
    )


def show_notes(notes: list[str]) -> None:
    if notes:
        st.caption("\n".join(f"- {markdown_text(note)}" for note in notes))


def show_refusal(error: InputError, upload: Upload, key: str) -> None:
    st.error(markdown_text(error.cause if isinstance(error, Refusal) else error))
    for action, changes in error.remedies if isinstance(error, Refusal) else ():
        st.button(
            action.capitalize(), key=f"{key}.{action}", type="primary", on_click=partial(upload.change, **changes)
        )


def _row(tag: str, cells: list[str]) -> str:
    texts = (cell if len(cell) <= _LONGEST_CELL else cell[:_LONGEST_CELL] + "…" for cell in cells[:PREVIEW_COLUMNS])
    return "<tr>" + "".join(f'<{tag} style="{_CELL_STYLE}">{html.escape(text)}</{tag}>' for text in texts) + "</tr>"
