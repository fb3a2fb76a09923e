"""Read a file of hot-water draws or of process power, for a day, a week or a year."""

import re
from pathlib import Path
from typing import Literal, NamedTuple

from solarsim.constants import DAY, HOUR, KILOWATT_HOUR, MINUTE, Array
from solarsim.errors import InputError
from solarsim.files import time_columns
from solarsim.files.headings import words
from solarsim.files.load_times import Span, load_timing
from solarsim.files.table import TextTable, read_table

_VOLUMES = {"l|lt|ltr|lit(re|er|ro)s?|kg": 1.0, "m3": 1000.0, "gal|gallons?": 3.785411784}
_ENERGIES = {"wh": HOUR, "kwh": KILOWATT_HOUR, "j": 1.0, "kj": 1e3, "mj": 1e6, "gj": 1e9}
_POWERS = {"w|watts?": 1.0, "kw|kilowatts?": 1e3, "mw": 1e6}
_PERIODS = {"s|sec|second": 1.0, "min|minute": MINUTE, "h|hr|hour": HOUR, "d|day": DAY}
_ADVICE = {"draw": "litres (in each step), L/h, L/min or kg/s", "power": "W, kW or kWh (in each step)"}


class LoadFile(NamedTuple):
    rates: Array  # kg/s of draw or W of power, as means over each step
    step_minutes: int
    span: Span  # from midnight; a week from Monday, a year from 1 January
    warnings: tuple[str, ...]


class _Unit(NamedTuple):
    factor: float  # to kg/s or W; or to kg or J, for an amount in each step
    per_step: bool


def read_load_file(
    path: Path, quantity: Literal["draw", "power"], step_minutes: int | None = None
) -> LoadFile:
    """Read one value a row, with or without times and a header.

    The heading gives the unit. Bare numbers are taken as L/h, which is what DHWcalc and OpenDHW write.
    `step_minutes` is needed only where the rows have no times and their number fits more than one span.
    """
    table = read_table(path)
    if words(table.layout.rows[-1])[:1] in (["total"], ["sum"]):
        table = table.only(range(len(table) - 1))
    warnings: list[str] = []
    position, unit = _value_column(table, quantity, warnings)
    values = table.numbers(position)
    if (values < 0).any():
        row = int((values < 0).argmax())
        raise InputError(
            f"{table.where(row, position)}: {values[row]:g} is negative, which a load cannot be."
        )
    if not values.any():
        raise InputError(f"{table.name}: the load is zero throughout.")
    timing = load_timing(table, position, step_minutes, warnings)
    rates = values[timing.rows] * unit.factor / (timing.step_minutes * MINUTE if unit.per_step else 1)
    return LoadFile(rates, timing.step_minutes, timing.span, tuple(warnings))


def _value_column(table: TextTable, quantity: str, warnings: list[str]) -> tuple[int, _Unit]:
    advice = f"Put the unit in the heading of the column: {_ADVICE[quantity]}."
    if not table.header:
        if quantity == "power" or table.width > 2 + (time_columns.date_position(table) is not None):
            raise InputError(f"{table.name} has no header. {advice}")
        if table.width > 1 or len(table) < 365:
            warnings.append(f"{Path(table.name).name} has no header, so its numbers were taken as L/h.")
        return table.width - 1, _Unit(1 / HOUR, per_step=False)
    timed = time_columns.time_positions(table)
    units = {
        at: unit
        for at, text in enumerate(table.header)
        if at not in timed and (unit := _unit(text, quantity))
    }
    if not units:
        raise InputError(
            f"{table.name}: no heading has a unit of {quantity} ({', '.join(table.header)}). {advice}"
        )
    first, *others = units
    # OpenDHW's tables give the one draw in several units.
    if others and not table.header[first].startswith("Water_L"):
        raise InputError(
            f'{table.name}: both "{table.header[first]}" and "{table.header[others[0]]}" could be the load. Keep one.'
        )
    return first, units[first]


def _unit(heading: str, quantity: str) -> _Unit | None:
    """The unit at the end of a heading such as 'draw [L/min]', 'Water_LperH' or 'kWh per step'."""
    text = " ".join(words(re.sub(r"(?<=[a-zA-Z])per(?=[A-Z])", " ", heading)))
    text = re.sub(r" (step|interval|timestep|at \d+ c|1)$", "", text.replace("m 3", "m3"))
    text = re.sub(r"\b(?:(l)|(g))p(m|h)$", lambda m: f"{m[1] or 'gal'} {'min' if m[3] == 'm' else 'h'}", text)
    for amount, size in (_VOLUMES if quantity == "draw" else _ENERGIES).items():
        for period, seconds in _PERIODS.items():
            if re.search(rf"\b({amount}) ({period})$", text):
                return _Unit(size / seconds, per_step=False)
        if re.search(rf"\b({amount})$", text):
            return _Unit(size, per_step=True)
    powers = _POWERS.items() if quantity == "power" else ()
    return next(
        (_Unit(size, per_step=False) for name, size in powers if re.search(rf"\b({name})$", text)), None
    )
