"""Work out which day, week or year the rows of a load file cover, and at what step."""

from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from solarsim.constants import Array
from solarsim.errors import InputError
from solarsim.files import time_columns
from solarsim.files.dates import parse_clock
from solarsim.files.headings import words
from solarsim.files.numbers import is_number
from solarsim.files.table import TextTable

Span = Literal["day", "week", "year"]

_DAY = 1440
_SPANS: dict[int, Span] = {_DAY: "day", 7 * _DAY: "week", 365 * _DAY: "year", 366 * _DAY: "year"}
_COUNTERS = {"s|sec|secs|second|seconds": 1 / 60, "min|minute|minutes": 1.0, "h|hr|hour|hours|hora": 60.0}
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")


class Timing(NamedTuple):
    rows: np.ndarray  # the table's rows in order, from the start of the span
    step_minutes: int
    span: Span


def load_timing(table: TextTable, values_at: int, step_minutes: int | None, warnings: list[str]) -> Timing:
    """`values_at` is the column of the load itself; `step_minutes` is the case's profile_step_minutes."""
    stamps = time_columns.read_stamps(table, None, "Write the dates as 2024-01-31.") if table.width > 1 else None
    if stamps is not None:
        times = stamps.times
        if stamps.offsets is not None:  # to standard time, which is the lesser offset
            times = times - np.round((stamps.offsets - stamps.offsets.min()) * 3600).astype("timedelta64[s]")
            if not stamps.offsets.any():
                warnings.append("The load's times are in UTC, and were taken as local standard time.")
        midnight = times.min().astype("datetime64[D]")
        minutes, first_day = (times - midnight) / np.timedelta64(1, "m"), pd.Timestamp(midnight)
    elif (counted := _minutes(table, values_at)) is not None:
        minutes, first_day = counted, None
    else:
        step = step_minutes or _step_from_count(table)
        return Timing(np.arange(len(table)), step, _span(table, step))

    rows = np.argsort(minutes, kind="stable")
    step = _regular_step(table, minutes[rows], rows)
    if step_minutes not in (None, step):
        raise InputError(f"{table.name} has a row every {step} minutes, but profile_step_minutes is {step_minutes}.")
    if (len(rows) - 1) * step in _SPANS and len(rows) * step not in _SPANS:
        warnings.append("The load's last row begins the next day, and was left out.")
        rows = rows[:-1]
    span = _span(table.only(rows), step)
    start = minutes[rows[0]]
    if start == step and step < _DAY:  # 01:00 to 24:00: each time ends its step
        start = 0
    if step > 60 and start % step and not (step == _DAY and len(rows) > 1):
        raise InputError(
            f"{table.where(rows[0])}: steps of {step / 60:g} hours cannot start at this time. "
            "A load needs one row for every step from midnight, zeros included."
        )
    if first_day is not None:
        start += (
            _DAY * {"day": 0, "week": first_day.day_of_week, "year": _day_of_year(first_day, len(rows) * step)}[span]
        )
    return Timing(np.roll(rows, int(start // step)), step, span)


def _day_of_year(first_day: pd.Timestamp, minutes: int) -> int:
    """Days from 1 January, counted back from the new year within the record so that a leap day falls right."""
    to_new_year = (pd.Timestamp(first_day.year + 1, 1, 1) - first_day).days
    return 0 if first_day.day_of_year == 1 else minutes // _DAY - to_new_year


def _minutes(table: TextTable, values_at: int) -> Array | None:
    """Minutes from the start of the span, by a column of times of day or a counter, with any weekday."""
    clock, days = None, None
    for position in (at for at in range(table.width) if at != values_at):
        cells, heading = table.text(position), words(table.header[position]) if table.header else []
        unit = next((size for names, size in _COUNTERS.items() if set(names.split("|")) & set(heading)), None)
        if all(cell[:3].lower() in _WEEKDAYS for cell in set(cells)):
            days = np.array([_WEEKDAYS.index(cell[:3].lower()) for cell in cells])
        elif heading in (["day"], ["weekday"]):
            days = table.numbers(position) - table.numbers(position).min()
        elif not is_number(cells[0]) and _time_of_day(cells[0]) is not None and clock is None:
            clock = _times_of_day(table, position)
        elif unit is not None and is_number(cells[0]) and not {"l", "kg", "kwh", "m3"} & set(heading):
            clock = table.numbers(position) * unit + (0 if clock is None else clock)
        elif heading == ["time"] and is_number(cells[0]) and 22 < table.numbers(position).max() <= 24:
            clock = table.numbers(position) * 60
    if clock is None:
        return None
    if days is None:  # the clock may go round more than once
        falls = np.diff(clock, prepend=clock[0]) < -_DAY / 2
        days = np.cumsum(falls) if len(set(clock)) < len(clock) else np.zeros(len(clock))
    return clock + days * _DAY


def _time_of_day(cell: str) -> float | None:
    """Minutes from midnight to '07:30', or to the start of '07:00-08:00' or '7-8'."""
    parsed = parse_clock(cell.replace("–", "-").split("-")[0])
    return None if parsed is None else parsed[0] / 60


def _times_of_day(table: TextTable, position: int) -> Array:
    cells = table.text(position)
    minutes = {cell: _time_of_day(cell) for cell in dict.fromkeys(cells)}
    for cell, value in minutes.items():
        if value is None:
            raise InputError(
                f'{table.where(cells.index(cell), position)}: "{cell}" is not a time of day such as 13:30.'
            )
    return np.array([minutes[cell] for cell in cells])


def _regular_step(table: TextTable, minutes: Array, rows: np.ndarray) -> int:
    if len(minutes) == 1:
        return _DAY
    steps = np.diff(minutes)
    step = round(float(np.median(steps)))
    if step == 0 and np.median(steps) > 0:
        raise InputError(f"{table.name} has more than a row a minute. Resample it to a step of 1 minute or more.")
    if (astray := (np.abs(steps - step) > 0.1 * step) | (steps == 0)).any():
        at = int(astray.argmax())
        raise InputError(
            f"{table.where(rows[at + 1])}: this row is {steps[at]:g} minutes after line {table.lines[rows[at]]}. "
            "A load needs one row for every step, zeros included, on a clock without daylight saving."
        )
    return step


def _span(table: TextTable, step: int) -> Span:
    if step < 1 or _DAY % step or len(table) * step not in _SPANS:
        raise InputError(
            f"{table.name}: {len(table)} rows of {step} minutes make {len(table) * step / _DAY:g} days. "
            "A load covers a day, a week or a year, at a step that divides a day."
        )
    return _SPANS[len(table) * step]


def _step_from_count(table: TextTable) -> int:
    """The step that makes the rows a day, a week or a year. Only one can, as 7, 365 and 366 do not divide a day."""
    if len(table) == 12:
        raise InputError(
            f"{table.name} has twelve rows and no times of day. Monthly loads belong in a monthly climate "
            "table; for a day in steps of two hours, set profile_step_minutes = 120."
        )
    for total in _SPANS:
        if total % len(table) == 0 and _DAY % (total // len(table)) == 0:
            return total // len(table)
    raise InputError(
        f"{table.name} has no times, and its {len(table)} rows do not make a day, a week or a year at any "
        "regular step. Check for missing rows: an hourly year has 8760."
    )
