"""Tell a source's format from its content, and read it."""

from dataclasses import replace

import numpy as np
import pandas as pd

from solarsim.case.site import Reading
from solarsim.errors import InputError
from solarsim.files import time_columns
from solarsim.files.table import TextTable, parse_table
from solarsim.weather import by_pvlib, columns, epw, month_rows, monthly, tmy2
from solarsim.weather.climate import Climate
from solarsim.weather.prepare import prepare
from solarsim.weather.recording import Recording
from solarsim.weather.series import Weather

SERIES_KEYS = ("time_zone", "timestamps", "date_order", "time_shift_minutes", "beam")


def from_text(text: str, name: str, reading: Reading) -> Weather | Climate:
    if text.lstrip().startswith("{"):
        return _series(columns.read_pvgis_json(text, name), reading)
    if epw.is_epw(text):
        return _series(_in_whole_days(epw.read_epw(text, name)), reading)
    if tmy2.is_tmy2(text):
        return _series(_in_whole_days(tmy2.read_tmy2(text, name)), reading)
    if recording := by_pvlib.typical_tmy3(text, name):
        return _series(recording, reading)
    table = parse_table(text, name, _is_header)
    if not _is_header(table.header):
        raise InputError(
            f"{name} is not weather in a known format: EPW, TMY2, TMY3, NSRDB, SAM or PVGIS. A plain table needs "
            'the headings "time", "ghi" and "temp_air", or "month", "horizontal [MJ/m2/day]" and "temp_air".'
            + (f" Its headings are: {', '.join(table.header[:20])}." if table.header else "")
        )
    if month_rows.is_monthly(table):
        return _monthly(table, reading)
    has_dates = time_columns.date_position(table) is not None
    return _series(columns.read_columns(table, reading.date_order), reading, has_dates)


def from_frame(frame: pd.DataFrame, reading: Reading) -> Weather | Climate:
    name, header = "The DataFrame", [str(heading) for heading in (frame.index.name, *frame.columns)]
    timed = any(part.is_in(header) for part in (time_columns.MONTH, time_columns.DATE, time_columns.TIME))
    if timed and not isinstance(frame.index, pd.DatetimeIndex):
        return from_text(frame.to_csv(index=frame.index.name is not None), name, reading)
    zone_given = reading.utc_offset is not None or reading.time_zone is not None
    return _series(columns.read_frame(frame, name, zone_given), reading)


def without_effect(reading: Reading, keys: tuple[str, ...], source: str) -> tuple[str, ...]:
    """A warning for those of `keys` that were given."""
    given = [key for key in keys if getattr(reading, key) is not None]
    return (f"In [site], {' and '.join(given)} has no effect on {source}.",) if given else ()


def _is_header(cells: list[str]) -> bool:
    found = sum(quantity.is_in(cells) for quantity in columns.QUANTITIES.values())
    timed = time_columns.TIME.is_in(cells) or time_columns.DATE.is_in(cells)
    return found + timed >= 2 or monthly.is_monthly_header(cells)


def _in_whole_days(recording: Recording) -> Recording:
    """For formats that hold whole days, a last one that is incomplete is the sign of a broken download."""
    times = recording.times
    if len(times) > 2 and (times[-1] + (times[1] - times[0]) - times[0]) % np.timedelta64(1, "D"):
        warning = f"The rows end in the middle of a day, at line {recording.rows[-1]}. Is the file cut short?"
        return replace(recording, warnings=(*recording.warnings, warning))
    return recording


def _series(recording: Recording, reading: Reading, has_dates: bool = False) -> Weather:
    idle = without_effect(reading, ("seed",) if has_dates else ("seed", "date_order"), "this weather")
    return prepare(replace(recording, warnings=recording.warnings + idle), reading)


def _monthly(table: TextTable, reading: Reading) -> Climate:
    climate = monthly.read_monthly(table, reading)
    return replace(climate, warnings=climate.warnings + without_effect(reading, SERIES_KEYS, "a monthly table"))
