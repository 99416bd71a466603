"""From a file to a Graph: unpack, decode, tell the format, read a draft, assemble."""

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from modclust.errors import InputError
from modclust.formats.archives import Source, open_source
from modclust.formats.assembly import assemble, note_lookalikes
from modclust.formats.context import Context, Understood
from modclust.formats.decoding import clean_text, decode
from modclust.formats.draft import Draft
from modclust.formats.options import FORMATS, File, ReadingOptions
from modclust.formats.tables import read_text_table, read_workbook
from modclust.formats.vertex_table import add_vertex_table
from modclust.graph import Graph

_TEXT_READERS: dict[str, Callable[[str, Context], Draft]] = {
    "csv": read_text_table,
    "edgelist": read_text_table,
    "matrix": read_text_table,
}


class Reading(NamedTuple):
    graph: Graph
    understood: Understood


def read_graph(
    file: File,
    *,
    format: str | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    weight: str | int | bool | None = True,
    repeats: str = "sum",
    loops: str = "keep",
    member: str | None = None,
    negative_weights: str = "refuse",
    largest_component: bool = False,
    vertex_table: File | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    limits: Mapping[str, int] | None = None,
) -> Graph:
    """Read a graph from a path or a binary file. What had to be assumed is in the graph's `notes`.

    Args:
        format: "edgelist", "matrix", "csv" (either of those), "xlsx", "pajek", "gml", "graphml", "gexf", "json",
            "mtx", "metis", "dl" or "dot". By default the content decides.
        columns: The source and the target column of an edge table, by name or by number from 1.
        header: Whether the first row of a table holds names.
        weight: The column or edge attribute that holds the weights. True finds it. With False or None every edge
            has weight 1, however often it is listed.
        repeats: "sum" adds repeated and opposite edges; "max" keeps the largest.
        loops: "keep" or "drop".
        member: The file in an archive, the sheet in a workbook or the graph in a file that has several.
        negative_weights: "refuse" the file, or "drop" those edges.
        largest_component: Keep only the largest connected component.
        vertex_table: A second table with vertex attributes, joined by id or else by unique label.
        encoding: The text encoding, such as "cp1250".
        separator: The character between the cells of a table; " " stands for any run of spaces and tabs.
        decimal: The decimal mark, "." or ",".
        limits: New values for any of "file_bytes", "unpacked_bytes", "vertices", "edges" and "nesting".

    Raises:
        InputError: The file cannot be read as a graph. The message names the line and the cause.
    """
    options = ReadingOptions(
        format=format,
        columns=columns,
        header=header,
        weight=weight,
        repeats=repeats,
        loops=loops,
        member=member,
        negative_weights=negative_weights,
        largest_component=largest_component,
        vertex_table=vertex_table,
        encoding=encoding,
        separator=separator,
        decimal=decimal,
        limits=limits,
    )
    return read(file, options).graph


def read(file: File, options: ReadingOptions) -> Reading:
    context = Context(options)
    return Reading(read_in(file, context), context.understood)


def read_in(file: File, context: Context) -> Graph:
    """For callers that want `context.understood` after a refusal too."""
    source = open_source(file, context)
    name = clean_text(PurePosixPath(source.name).stem).strip("<>") or "graph"
    try:
        draft = _read_draft(source, context)
    except RecursionError:
        raise InputError("The file has deeper nesting than Python can follow. Flatten it.") from None
    del source  # The memory is better spent on the graph.
    context.check_member_was_found()
    _check_table_options(context)
    context.limits.check_edges(len(draft.sources))
    if (table := context.options.vertex_table) is not None:
        if not isinstance(table, str | os.PathLike) and hasattr(table, "seekable") and table.seekable():
            table.seek(0)  # The same options may serve for several readings.
        add_vertex_table(draft, table, context)
    context.limits.check_vertices(len(draft.ids))
    note_lookalikes(draft.ids, context)
    return assemble(draft, context, name)


def _read_draft(source: Source, context: Context) -> Draft:
    wanted = context.options.format
    if source.is_zip or wanted == "xlsx":
        if wanted not in (None, "xlsx", "csv", "edgelist", "matrix"):
            raise InputError(f"The file is an Excel workbook, not {FORMATS[wanted]}. Leave the format out.")
        context.understood.format = "xlsx"
        return read_workbook(source.data, context)
    text = decode(source.data, context)
    format = context.understood.format = wanted or "csv"
    return _TEXT_READERS[format](text, context)


def _check_table_options(context: Context) -> None:
    given = [name for name in ("columns", "header", "separator") if getattr(context.options, name) is not None]
    if given and context.understood.layout is None:
        context.note(f"The file is no table, so the choice of {' and '.join(given)} has no effect.")
