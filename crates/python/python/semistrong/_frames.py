"""Data frames as CSV, so that they are read by the same rules as a file."""

import csv
import io
import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple


class Frame(NamedTuple):
    """A table in memory."""

    names: Sequence[Any]
    rows: Sequence[Sequence[Any]]

    def source(self) -> tuple[str, bytes]:
        """What messages call it, and its content, in which line 2 is the first row."""
        text = io.StringIO()
        writer = csv.writer(text, quoting=csv.QUOTE_ALL)
        writer.writerow(map(str, self.names))
        writer.writerows(map(_cell, row) for row in self.rows)
        return "the data frame", text.getvalue().encode(errors="backslashreplace")

    def nodes(self, names: Iterable[str]) -> list[Any]:
        """The objects that these names were written from."""
        # Of 1 and "1" in different columns, the earlier column is the likelier to hold ends.
        columns = reversed(list(zip(*self.rows, strict=True)))
        known = {_cell(cell): cell for column in columns for cell in column}
        found = (known.get(name, name) for name in names)
        # A column with gaps turns the id 7 into 7.0.
        return [int(node) if _is_whole_float(node) else node for node in found]


def as_frame(given: Any) -> Frame | None:
    """The table in a frame of pandas or Polars, or `None` for anything else."""
    if hasattr(given, "iter_rows") and hasattr(given, "columns"):
        return Frame(given.columns, list(given.iter_rows()))
    if not hasattr(given, "itertuples"):
        return given if isinstance(given, Frame) else None
    labels = list(given.columns)
    # Two edges under the default labels are square too.
    if labels != [0, 1] and list(given.index) == labels:
        raise TypeError("this data frame is a matrix: pass networkx.from_pandas_adjacency(frame)")
    if any(name is not None and name not in labels for name in given.index.names):
        given = given.reset_index()
    return Frame(list(given.columns), list(given.itertuples(index=False, name=None)))


def is_frame_row(row: Any) -> bool:
    """Whether this comes from `itertuples`, and so may start with its row's index."""
    return hasattr(row, "_fields") and (type(row).__name__ == "Pandas" or row._fields[0] == "Index")


def of_rows(rows: Sequence[Any]) -> Frame:
    """The table that `itertuples` went through. As in CSV, the index has no name."""
    names = ["" if name == "Index" else name for name in rows[0]._fields]
    # "from" is a keyword, so pandas has replaced it by a name such as "_1".
    lost = [at for at, name in enumerate(names) if name.startswith("_")]
    if len(lost) == 1 and "to" in names:
        names[lost[0]] = "from"
    return Frame(names, rows)


def is_empty(value: Any) -> bool:
    """Whether a value is one of those that stand for an empty cell."""
    is_nan = isinstance(value, float) and math.isnan(value)
    return value is None or is_nan or type(value).__name__ in ("NAType", "NaTType")


def _is_whole_float(value: Any) -> bool:
    return isinstance(value, float) and value.is_integer()


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, range) and value.step == 1 and value:
        return f"{value[0]}-{value[-1]}"
    if isinstance(value, Iterable) and not isinstance(value, tuple | frozenset):
        return f"[{' '.join(map(_cell, value))}]"
    return "" if is_empty(value) else str(int(value) if _is_whole_float(value) else value)
