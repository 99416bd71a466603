"""A table that is an adjacency matrix, with labels above it, beside it, on both sides or on neither."""

from typing import NamedTuple

import numpy as np

from modclust.errors import InputError
from modclust.formats.cell_text import unprotect
from modclust.formats.cells import Cells, Positions, first_true, flags
from modclust.formats.column_names import named_ends
from modclust.formats.context import PREVIEW_COLUMNS, PREVIEW_ROWS, Context
from modclust.formats.decoding import clean_text
from modclust.formats.draft import Draft, numbered
from modclust.formats.matrices import cell_values, matrix_draft, note_two_modes
from modclust.formats.numbers import is_number
from modclust.formats.refusal import Refusal, Remedy
from modclust.formats.weights import is_weight_name
from modclust.formats.wording import quoted, some

_LARGEST_DOUBTFUL = 3  # Up to this size, a square of numbers may as well be a few edges.


class Block(NamedTuple):
    body: Cells
    top: list[str] | None
    left: list[str] | None


def find_matrix(cells: Cells, context: Context) -> Block | None:
    """The matrix in these cells, or None if they are an edge table."""
    options = context.options
    is_demanded = options.format == "matrix"
    if not is_demanded and (options.format == "edgelist" or options.columns or len(cells) < 2):
        return None
    first = _without_trailing_blanks(cells.row(0))
    if not is_demanded and (named_ends(first) or any(map(is_weight_name, first[:4]))) and len(cells) > len(first) + 1:
        return None
    if not is_demanded and len(cells) > 50 * len(first) and first[0]:
        return None
    block = _labelled_twice(cells, first, context) if options.header is not False else None
    block = block or _square(cells, first, context)
    if block is None and is_demanded:
        raise InputError(
            f"The table is no matrix: it has {len(cells):,} rows of {len(first):,} cells. "
            "Make it square, or label its rows and columns."
        )
    if block is None and len(first) > 4 and _looks_like_cut_matrix(cells, len(first)):
        raise Refusal(
            f"The table looks like a matrix, but has {len(cells):,} rows of {len(first):,} numbers. Make it square.",
            Remedy("read it as an edge table", {"format": "edgelist"}),
        )
    return block


def read_matrix_table(block: Block, context: Context) -> Draft:
    body, top, left = block
    understood = context.understood
    understood.header = top is not None
    understood.first_rows = [row[:PREVIEW_COLUMNS] for row in body[:PREVIEW_ROWS].rows()]
    understood.columns = [*([] if left is None else [" "]), *(top or numbered(len(body)))][:PREVIEW_COLUMNS]
    texts, rows, columns = body.flatten(skip=left is not None)
    values = cell_values(texts, lambda cell: f"line {body.lines[rows[cell]]:,}", context)
    given = np.flatnonzero(values)
    rows, columns, values = rows[given], columns[given], values[given]
    n_columns = len(body) if top is None else len(top)
    if (cell := first_true(columns >= n_columns)) is not None:
        raise InputError(f"Line {body.lines[rows[cell]]:,} has more than the matrix's {n_columns:,} cells. Correct it.")
    if understood.separator is not None:
        _check_no_row_is_cut(body, n_columns + (left is not None))
        top, left = (labels and [unprotect(label) for label in labels] for labels in (top, left))
    ids, of_row, of_column = _vertices(top, left, len(body), context)
    lines = body.lines[rows]
    return matrix_draft(ids, of_row[rows], of_column[columns], values, lambda cell: f"line {lines[cell]:,}", context)


def _without_trailing_blanks(row: list[str]) -> list[str]:
    return row[: max(index + 1 for index, cell in enumerate(row) if cell)]


def _labels(cells: Cells) -> list[str]:
    return cells.column(0).fill_null("").to_pylist()


def _is_numeric(body: Cells, skip: int, share: float = 0.75) -> bool:
    """Mostly, so that a matrix with a bad cell is refused for that cell, not taken for an edge table."""
    given = [cell for row in body[:20].rows() for cell in row[skip : skip + 50] if cell]
    return bool(given) and sum(map(is_number, given)) >= share * len(given)


def _labelled_twice(cells: Cells, first: list[str], context: Context) -> Block | None:
    body = cells[1:]
    if not len(body):
        return None
    left = _labels(body)
    lacks_corner = bool(first[0]) and bool((body.filled() > len(first)).any() or first == left)
    top = first if lacks_corner else first[1:]
    shared = len(set(top) & set(left))
    is_square, has_empty_corner = len(top) == len(left), not first[0]
    if len(top) < 2 or (is_number(first[0]) and not lacks_corner and not context.options.header):
        return None
    if 2 * shared > min(len(top), len(left)) and len(set(left)) > len(left) / 2:
        is_matrix = _is_numeric(body, 1, 0.3) and (is_square or has_empty_corner or shared > 2)
    elif named_ends(first) or any(map(is_weight_name, first)) or not _is_numeric(body, 1):
        is_matrix = False
    elif not any(map(is_number, left)):
        is_matrix = has_empty_corner or lacks_corner or (is_square and len(top) > _LARGEST_DOUBTFUL)
        is_matrix = is_matrix or context.options.format == "matrix"
    else:
        is_matrix = is_square and (has_empty_corner or lacks_corner) and len(top) > 2
    return Block(body, top, left) if is_matrix else None


def _square(cells: Cells, first: list[str], context: Context) -> Block | None:
    size, header = len(cells), context.options.header
    width = int(max(len(first), cells.filled().max()))
    is_counted = first in (numbered(width), numbered(width, 0))
    if size == width + 1 and header is not False and (header or is_counted or not any(map(is_number, first))):
        if context.options.format != "matrix" and (named_ends(first) or any(map(is_weight_name, first))):
            return None
        block = Block(cells[1:], first, None)
    elif size == width - 1 and not header and not any(map(is_number, _labels(cells))):
        block = Block(cells, None, _labels(cells))
    elif size == width and not header and all(map(is_number, filter(None, first))):
        block = Block(cells, None, None)
    else:
        return None
    if context.options.format == "matrix":
        return block
    if not _is_numeric(block.body, block.left is not None):
        return None
    if len(block.body) <= _LARGEST_DOUBTFUL and (is_counted or not _is_small_matrix(block)):
        return None
    context.note(f"The table is a square of numbers and was read as an adjacency matrix of {len(block.body):,} rows.")
    return block


def _is_small_matrix(block: Block) -> bool:
    """With labels on one side only, it takes symmetry or an empty diagonal to tell it from a few edges."""
    if block.top is None and block.left is None:
        return False
    size, skip = len(block.body), block.left is not None
    grid = np.array([[*row[skip:], *[""] * size][:size] for row in block.body.rows()])
    return size > 1 and bool((grid == grid.T).all() or np.isin(grid.diagonal(), ["", "0", "0.0"]).all())


def _looks_like_cut_matrix(cells: Cells, width: int) -> bool:
    ends = {cell for row in cells[:200].rows() for cell in row[:2]}
    return _is_numeric(cells, 0, 1) and (abs(len(cells) - width) == 1 or ends <= {"0", "1"})


def _check_no_row_is_cut(body: Cells, width: int) -> None:
    """Rows may stop at the diagonal, or before an empty last cell. Any other short row has lost a cell."""
    is_lower_triangle = (np.diff(body.widths) == 1).all()
    is_short = body.widths < width
    is_short[-1] &= body.widths[-1] < width - 1 or not flags(body[:1].column(width - len(body)).is_null())[0]
    if not is_lower_triangle and (row := first_true(is_short)) is not None:
        raise InputError(
            f"Line {body.lines[row]:,} has {body.widths[row]:,} cells, but the matrix has {width:,}. "
            "Write 0 where there is no edge."
        )


def _vertices(
    top: list[str] | None, left: list[str] | None, size: int, context: Context
) -> tuple[list[str], Positions, Positions]:
    """The ids, and the vertex of each row and of each column."""
    columns = [clean_text(label) for label in top or left or numbered(size)]
    rows = [clean_text(label) for label in left or columns]
    for labels in (columns, rows):
        _check_labels(labels)
    shared = set(rows) & set(columns)
    differing = [(row, column) for row, column in zip(rows, columns, strict=False) if row != column]
    if len(rows) == len(columns) and not any(row in shared or column in shared for row, column in differing):
        if differing:
            context.note(
                f"Rows and columns were matched by position, although row {quoted(differing[0][0])} stands for column "
                f"{quoted(differing[0][1])}" + (f", and {len(differing) - 1:,} more differ." if differing[1:] else ".")
            )
        return columns, np.arange(size), np.arange(size)
    if not shared:
        note_two_modes(len(rows), len(columns), context)
    elif unmatched := sorted(set(rows) ^ set(columns)):
        context.note(f"Rows and columns were matched by label. Only a row or only a column has {some(unmatched)}.")
    position = {vertex: index for index, vertex in enumerate(dict.fromkeys(rows + columns))}
    return list(position), np.array([position[v] for v in rows]), np.array([position[v] for v in columns])


def _check_labels(labels: list[str]) -> None:
    seen: set[str] = set()
    for number, label in enumerate(labels, 1):
        if not label:
            raise InputError(f"Row or column {number:,} of the matrix has no label. Give it one, or remove it.")
        if label in seen:
            raise InputError(f"Two rows or columns of the matrix have the label {quoted(label)}. Rename one.")
        seen.add(label)
    if labels[-1].casefold() in ("total", "totals", "sum", "grand total"):
        raise InputError(f"The matrix ends with a row or column {quoted(labels[-1])}. Remove the totals.")
