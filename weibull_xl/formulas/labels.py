"""The labels of a formula's table. They are declared once; results, workbooks and the reference follow from them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

NOTE = "Note"


@dataclass(frozen=True)
class Labels:
    """`rows` stand in the first column. Without them, the table has a row for each thing that is asked or found."""

    columns: tuple[str, ...]
    rows: tuple[str, ...] = ()
    has_headings: bool = True
    may_end_in_note: bool = False  # a last row, Note, that appears only when there is something to say

    @classmethod
    def pairs(cls, *rows: str) -> "Labels":
        """A label and a value in each row, under no headings."""
        return cls(("Label", "Value"), rows, has_headings=False)

    @property
    def every_row(self) -> tuple[str, ...]:
        return (*self.rows, NOTE) if self.may_end_in_note else self.rows

    def row(self, row: str | int) -> int:
        """The place of a labelled row, or of the nth row of a table that labels none. Both count from 0."""
        if isinstance(row, int) and not self.rows:
            return row + self.has_headings
        return _place(row, self.every_row, "row") + self.has_headings

    def column(self, column: str | None) -> int:
        """None is the column beside the row labels."""
        return 1 if column is None and self.rows else _place(column, self.columns, "column")

    def lay_out(self, result: Mapping[str, Any] | Sequence[Sequence[Any]]) -> list[list[Any]]:
        """From a value or a list of values for each row label; or from plain rows, where the labels vary."""
        if isinstance(result, Mapping):
            for label in result:
                self.row(label)
            labels = self.every_row if result.get(NOTE) else self.rows
            lines = [[label, *_as_list(result[label])] for label in labels]
        else:
            lines = [list(line) for line in result]
        padded = [line + [None] * (len(self.columns) - len(line)) for line in lines]
        return [list(self.columns), *padded] if self.has_headings else padded


ESTIMATE_AND_BOUNDS = Labels(("Estimate", "Lower", "Upper"), has_headings=False)
DATA_TABLE = Labels((), has_headings=False)  # life data: its body writes the headings, which depend on the input


def _place(label: object, labels: tuple[str, ...], what: str) -> int:
    if label not in labels:
        raise KeyError(f"there is no {what} {label!r} among {labels}")
    return labels.index(label)


def _as_list(values: Any) -> list[Any]:
    return values if isinstance(values, list) else [values]
