"""The darkest path from side to side of a strip, by dynamic programming.

A strip is indexed [column, row], and holds ink as a share of the heavy line's. The path visits every column
in turn and may run any distance within one, so it can follow a sudden drop.
"""

from typing import Any

import numpy as np

from construct.geometry.plane import Array, rows


def _cost(ink: Any) -> Any:
    return np.maximum(1 / (0.35 + ink) - 0.5, 0)


def darkest_path(strip: Any, along: float, across: float, closed: bool) -> Array:
    """The path's (column, row) corners. `along` and `across` are the millimetres between columns and rows."""
    cost = _cost(strip)
    stepping = cost * along
    # Running along a heavy line is almost free, or a plain circle would beat a cam for being shorter.
    running = np.cumsum((np.maximum(cost - _cost(0.85), 0) + 0.02) * across, axis=1, dtype=np.float64)
    count = len(strip)
    if not closed:
        return _corners(_exits(stepping, running, np.arange(count)))
    lead = count // 8
    exits = _exits(stepping, running, np.arange(-lead, count + lead) % count)
    again = np.flatnonzero(exits[: 2 * lead] == exits[count:])
    if len(again):
        start = int(again[np.abs(again - lead).argmin()])
        return _corners(exits[start : start + count + 1]) + np.array([start - lead, 0])
    start = count // 2
    exits = _exits(stepping, running, np.arange(start, start + count + 1) % count, int(exits[lead + start]))
    return _corners(exits) + np.array([start, 0])


def _exits(stepping: Any, running: Any, order: Any, anchor: int | None = None) -> Any:
    """The row at which the path leaves each column. With an `anchor`, it starts and ends on that row."""
    totals = np.zeros((len(order), stepping.shape[1]))
    if anchor is not None:
        totals[0] = np.where(np.arange(stepping.shape[1]) == anchor, 0, 1e9)
    least = np.minimum.accumulate
    for index in range(1, len(order)):
        run, entering = running[order[index]], totals[index - 1] + stepping[order[index]]
        np.minimum(least(entering - run) + run, least((entering + run)[::-1])[::-1] - run, out=totals[index])
    exits = np.empty(len(order), dtype=int)
    exits[-1] = totals[-1].argmin() if anchor is None else anchor
    for index in range(len(order) - 1, 0, -1):
        run = running[order[index]]
        exits[index - 1] = (totals[index - 1] + stepping[order[index]] + np.abs(run - run[exits[index]])).argmin()
    return exits


def _corners(exits: Any) -> Array:
    columns = np.repeat(np.arange(len(exits), dtype=float), 2)[1:]
    return rows(columns, np.repeat(exits, 2)[:-1])
