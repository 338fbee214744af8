"""Where printed pages end: at sections where they can, and so that all are about equally full."""

from dataclasses import dataclass, field

ROWS_ON_PAPER = 39  # of A4, which holds fewer than Letter
_SQUEEZED = {ROWS_ON_PAPER: 0, 41: 60, 44: 150}  # smaller print holds more rows, at this cost
_OPENING_ROWS = 5  # of a section, which stay with its title
# What a break costs, against the square of the rows that a page leaves empty.
_BETWEEN_BLOCKS, _INSIDE_A_BLOCK, _THROUGH_A_CELL = 150, 500, 100_000


@dataclass
class PageBreaks:
    """A break is named by the row that starts the new page."""

    _sections: set[int] = field(default_factory=set)
    _costs: dict[int, int] = field(default_factory=dict)

    def start_section(self, row: int) -> None:
        self._sections.add(row)
        self.keep_whole(row, 3)
        self.keep_with_the_row_above(range(row + 1, row + _OPENING_ROWS + 1))

    def keep_whole(self, top: int, rows: int) -> None:
        self._costs.update(dict.fromkeys(range(top + 1, top + rows), _THROUGH_A_CELL))

    def keep_with_the_row_above(self, rows: range) -> None:
        self._costs.update({row: _INSIDE_A_BLOCK for row in rows if row not in self._costs})

    def chosen(self, end: int) -> tuple[int, list[int]]:
        """The rows that a page is to hold, and the breaks, for a sheet whose rows stop short of `end`."""
        choices = []
        for rows, price in _SQUEEZED.items():
            cost, breaks = self._cheapest(max(end, 2), rows)
            choices.append((cost + price, rows, breaks))
        _, rows, breaks = min(choices)
        return rows, breaks

    def _cheapest(self, end: int, rows: int) -> tuple[int, list[int]]:
        best: dict[int, tuple[int, list[int]]] = {0: (0, [])}  # from 0, as the title is as tall as two rows
        for row in range(2, end + 1):
            cost = 0 if row in self._sections or row == end else self._costs.get(row, _BETWEEN_BLOCKS)
            best[row] = min(
                (best[top][0] + cost + (rows - row + top) ** 2, [*best[top][1], row])
                for top in range(row - rows, row)
                if top in best
            )
        return best[end][0], best[end][1][:-1]
