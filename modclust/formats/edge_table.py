"""A table with a row an edge."""

import ast
import re
import warnings
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from modclust.errors import InputError
from modclust.formats.cell_text import unprotect
from modclust.formats.cells import TEXT, Cells, Positions, first_true, flags
from modclust.formats.column_names import named_ends, plain_name
from modclust.formats.context import PREVIEW_ROWS, Context, distinct_names
from modclust.formats.decoding import clean_text
from modclust.formats.draft import Draft, by_line
from modclust.formats.headers import has_header
from modclust.formats.numbers import is_number, is_numeric
from modclust.formats.refusal import Refusal, Remedy
from modclust.formats.weights import find_column, is_weight_name
from modclust.formats.wording import counted, quoted

_MOST_COLUMNS = 1000
_FIRST_TWO_COLUMNS = Remedy("read columns 1 and 2 as the edges anyway", {"columns": (1, 2)})


class _Columns(Mapping[str, pa.Array]):
    """Takes a column out of the rows only when it is asked for."""

    def __init__(self, cells: Cells, indices: dict[str, int]) -> None:
        self._cells, self._indices = cells, indices
        self._taken: dict[str, pa.Array] = {}

    def __getitem__(self, name: str) -> pa.Array:
        if name not in self._taken:
            self._taken[name] = self._cells.column(self._indices[name])
        return self._taken[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._indices)

    def __len__(self) -> int:
        return len(self._indices)


def read_edge_table(cells: Cells, context: Context) -> Draft:
    understood = context.understood
    header, body = _split_header(cells, context)
    width = min(max(len(header), int(body.widths.max(initial=0))), _MOST_COLUMNS)
    names = understood.columns = distinct_names([*header, *[""] * width][:width])
    understood.first_rows = [[*row, *[""] * width][:width] for row in body[:PREVIEW_ROWS].rows()]
    if not len(body):
        raise Refusal(
            "The table has a header but no edges, so its modularity is undefined.",
            Remedy("read the first row as an edge", {"header": False}),
        )
    if width < 2:
        raise InputError(
            f"Line {cells.lines[0]:,} has one cell, {quoted(cells.row(0)[0])}, and an edge needs two. "
            "Write one edge a line, as in a,b, or choose the separator or the format."
        )
    source, target = _choose_ends(header, body, context)
    understood.ends = names[source], names[target]
    _check_widths(header, body, context)
    ends, body, alone = _take_ends(body, source, target, context)
    context.limits.check_edges(len(body))
    ids, numbers = _number_ids([*ends, alone], context)

    others = {name: index for index, name in enumerate(names) if index not in (source, target)}
    draft = Draft(ids, numbers[: len(body)], numbers[len(body) : 2 * len(body)], by_line(body.lines))
    draft.edge_values = _Columns(body, others)
    used = [name for name, index in others.items() if index >= len(header) or header[index]]
    if used and (not header or len([name for name in used if draft.edge_values[name].null_count < len(body)]) == 1):
        draft.unnamed_weight = next((name for name in used if not header or not _is_row_number(name)), None)
    if not header and used:
        _read_third_column(draft, used[0], context)
    return draft


def _split_header(cells: Cells, context: Context) -> tuple[list[str], Cells]:
    wanted, first = context.options.header, cells.row(0)
    named = [str(name).casefold() for name in (*(context.options.columns or ()), context.options.weight)]
    is_named = any(cell.casefold() in named and not is_number(cell) and cell != "True" for cell in first)
    context.understood.header = is_named or has_header(cells) if wanted is None else wanted
    if not context.understood.header:
        if wanted is None:
            context.note(f"Row 1 was read as data, not as a header: {quoted(', '.join(first[:5]))}.")
            _note_count_line(cells, context)
        return [], cells
    body = cells[1:]
    again = flags(pc.equal(body.column(0), first[0]))
    if again.any():
        for index, name in enumerate(first[1:_MOST_COLUMNS], 1):
            again &= flags(pc.equal(body.column(index).fill_null(""), name))
        if again.any():
            context.note(f"The header comes again on line {body.lines[again.argmax()]:,}, and was skipped there.")
            body = body[~again]
    if len(body) and context.understood.separator in (" ", "\t") and _has_row_names(first, body):
        first = ["", *first]
    return [clean_text(unprotect(name)) for name in first], body


def _has_row_names(header: list[str], body: Cells) -> bool:
    """R numbers the rows in a first column that has no cell in the header."""
    if not ((body.widths == len(header) + 1).all() and (body.filled() == body.widths).any()):
        return False
    return body.column(0)[:100].to_pylist() == [str(number + 1) for number in range(min(100, len(body)))]


def _note_count_line(cells: Cells, context: Context) -> None:
    first = cells.row(0)
    if len(cells) > 5 and len(first) <= 3 and str(len(cells) - 1) in first[1:] and all(map(is_number, first)):
        context.note("Row 1 may give the numbers of vertices and edges. If it does, mark it as a header.")


def _is_row_number(name: str) -> bool:
    return plain_name(name) in ("", "id", "index", "edgeid", "unnamed0")


def _choose_ends(header: list[str], body: Cells, context: Context) -> tuple[int, int]:
    names = context.understood.columns
    if context.options.columns:
        source, target = (names.index(find_column(wanted, names)) for wanted in context.options.columns)
        if source == target:
            raise InputError(f"Source and target are both the column {quoted(names[source])}. Choose two columns.")
        return source, target
    if ends := named_ends(header):
        return ends
    sample = body[:200]
    columns = {index: sample.column(index) for index in range(min(len(names), 50))}
    usable = [index for index, column in columns.items() if column.null_count < len(column)]
    if header:
        usable = [index for index in usable if not is_weight_name(names[index])]
        _check_both_ends_are_there(header, usable, body)
        if len(usable) > 2 and _is_row_number(header[usable[0]] if usable[0] < len(header) else ""):
            usable = usable[1:]
        worded = [index for index in usable if not is_numeric(columns[index])]
        if len(worded) == 2:
            usable = worded
    source, target = usable[:2] if len(usable) > 1 else (0, 1)
    if header or len(names) > 2:
        context.note(f"Columns {quoted(names[source])} and {quoted(names[target])} were taken as the edges' ends.")
    return source, target


def _check_both_ends_are_there(header: list[str], usable: list[int], body: Cells) -> None:
    names = [plain_name(name) for name in header]
    is_vertex_table = names[0] == "id" and names[1:2] in (["label"], ["name"]) and len(names) > 1
    if len(usable) < 2 or is_vertex_table or (("source" in names) != ("target" in names) and len(usable) != 2):
        raise Refusal(
            f"The header above line {body.lines[0]:,}, {quoted(', '.join(header))}, lacks a source or a target column. "
            "Choose the two columns. A table of vertices goes beside an edge table, as its vertex table.",
            _FIRST_TWO_COLUMNS,
        )


def _check_widths(header: list[str], body: Cells, context: Context) -> None:
    """A row with cells to spare most often has a separator inside a name or a number, which shifts the rest."""
    if context.understood.separator is None:
        return
    if header and not all(map(is_number, header)):
        longer = body[body.widths > len(header)]
        spare = Cells(longer.values, longer.starts + len(header), longer.widths - len(header), longer.lines)
        if (row := first_true(spare.filled() > 0)) is not None:
            raise InputError(
                f"Line {longer.lines[row]:,} has {longer.widths[row]:,} cells, but the header has {len(header)}. "
                "Put double quotes around a cell that contains the separator, or name every column."
            )
    elif not context.options.columns:
        filled = body.filled()
        edges = body[filled > 1]
        if len(edges) and filled.max() > 3 and (row := first_true(edges.widths != edges.widths[0])) is not None:
            raise Refusal(
                f"Line {edges.lines[row]:,} has {edges.widths[row]:,} cells, but line {edges.lines[0]:,} has "
                f"{edges.widths[0]:,}. Write one edge a line, with double quotes around a cell that contains the "
                "separator.",
                _FIRST_TWO_COLUMNS,
            )


def _take_ends(body: Cells, source: int, target: int, context: Context) -> tuple[list[pa.Array], Cells, pa.Array]:
    """The two ends of each edge, the rows that are edges, and the vertices that stand alone in a row."""
    ends = [body.column(source), body.column(target)]
    if not (ends[0].null_count or ends[1].null_count):
        return ends, body, pa.array([], TEXT)
    is_edge = flags(pc.and_(ends[0].is_valid(), ends[1].is_valid()))
    either = pc.coalesce(*ends)
    is_alone = ~is_edge & flags(either.is_valid()) & (body.filled() == 1)
    # Two words with another separator between them are an edge in a different dialect, not a name.
    other_marks = r"[,;\t]|^\S+ +\S+ +[0-9.]+$|^[0-9]+ +[0-9]+$"
    is_alone &= (body.widths > 1) | ~flags(pc.match_substring_regex(either, other_marks))
    if (row := first_true(~is_edge & ~is_alone)) is not None:
        missing = "source" if ends[0][row].as_py() is None else "target"
        raise InputError(
            f"Line {body.lines[row]:,} has no {missing}: {quoted(', '.join(body.row(row)))}. "
            "Give both ends of the edge, or remove the line if it holds units or totals."
        )
    first = int(is_alone.argmax())
    context.note(
        f"Read as a vertex without an edge: {counted(int(is_alone.sum()), 'row')} with one name "
        f"(see line {body.lines[first]:,}, {quoted(either[first].as_py())})."
    )
    return [end.filter(is_edge) for end in ends], body[is_edge], either.filter(is_alone)


def _number_ids(columns: list[pa.Array], context: Context) -> tuple[list[str], Positions]:
    """The distinct ids, and for each cell of the columns in turn the position of its id."""
    encoded = pa.chunked_array(columns, TEXT).dictionary_encode().combine_chunks()
    context.limits.check_vertices(len(encoded.dictionary))
    written, numbers = encoded.dictionary.to_pylist(), encoded.indices.to_numpy()
    is_text_file = context.understood.separator is not None
    if (joined := "".join(written)).isascii() and "'" not in joined:
        return written, numbers
    position: dict[str, int] = {}
    cleaned = (clean_text(unprotect(text) if is_text_file else text) for text in written)
    merged = np.array([position.setdefault(vertex, len(position)) for vertex in cleaned], dtype=np.int32)
    return list(position), merged[numbers]


def _read_third_column(draft: Draft, name: str, context: Context) -> None:
    """In a table without a header, a third column that is not numeric needs a second look."""
    column = draft.edge_values[name]
    if column.null_count == len(column) or is_numeric(column):
        return
    if pc.all(pc.starts_with(column, "{")).as_py():
        draft.edge_values, draft.unnamed_weight = _dictionaries(column, draft), None
        context.understood.ends = None
    elif column.null_count and context.understood.separator == " " and not context.options.columns:
        row = int(flags(column.is_valid()).argmax())
        raise Refusal(
            f"On {draft.locate(row)} the third word, {quoted(column[row].as_py())}, is no weight. "
            "Put double quotes around names that contain spaces, or separate the cells with commas.",
            _FIRST_TWO_COLUMNS,
        )
    elif context.options.weight is True:
        context.note(f"Column {quoted(name)} is not numeric and was not used.")


def _dictionaries(column: pa.Array, draft: Draft) -> dict[str, pa.Array]:
    """The values in networkx's `{'weight': 2}`, a column a key."""
    encoded = column.fill_null("{}").dictionary_encode()
    records = []
    with warnings.catch_warnings(action="ignore"):  # Python's parser warns of odd escapes.
        for text in encoded.dictionary.to_pylist():
            record = _dictionary(text)
            if record is None:
                where = draft.locate(pc.index(column, text).as_py())
                raise InputError(f"The attributes {quoted(text)} on {where} cannot be read. Write {{'weight': 2}}.")
            records.append({str(key): clean_text(str(value)) for key, value in record.items() if value is not None})
    keys = list(dict.fromkeys(key for record in records for key in record))
    keys = sorted(keys, key=lambda key: not is_weight_name(key))[:50]
    return {key: pa.array([record.get(key) for record in records], TEXT).take(encoded.indices) for key in keys}


def _dictionary(text: str) -> dict[Any, Any] | None:
    try:
        record = ast.literal_eval(re.sub(r"\b(?:np|numpy)\.\w+\(([^()]*)\)", r"\1", text[:10_000]))
    except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
        return None
    return record if isinstance(record, dict) else None
