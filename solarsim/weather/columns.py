"""Series in headed columns: TMY3, NSRDB, SAM and PVGIS files, plain measurements, and DataFrames."""

import json
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from solarsim.errors import InputError
from solarsim.files import time_columns
from solarsim.files.dates import Stamps, parse_stamps
from solarsim.files.headings import Column, Quantity
from solarsim.files.table import TextTable
from solarsim.weather import publishers
from solarsim.weather.place import standard_offset
from solarsim.weather.recording import Place, Recording
from solarsim.weather.titles import plain_titles, stated_number, stated_place
from solarsim.weather.units import AIR_TEMPERATURE, IRRADIANCE_ADVICE, IRRADIANCE_UNITS, is_code

_LIGHT = "(solar)?(irradiance|irradiation|radiation|rad)?"


def _irradiance(*names: str) -> Quantity:
    return Quantity(names, IRRADIANCE_UNITS, IRRADIANCE_ADVICE)


QUANTITIES = {
    "ghi": _irradiance(
        "ghi",
        f"gh|ggh|globhor|global{_LIGHT}(horizontal|horiz)?{_LIGHT}|globalstrahlung|radia(cao|cion)global"
        "|allskysfcswdwn|shortwaveradiation|swdown|swd",
        "g|(solar)?(irradiance|irradiation|radiation)|solarrad|slrw",
    ),
    "dni": _irradiance("dni", f"gbn|dn|bni|beam|(direct|beam)normal{_LIGHT}|allskysfcswdni"),
    "dhi": _irradiance(
        "dhi",
        f"gdh|df|dif|diffhor|diffuse{_LIGHT}(horizontal|horiz)?{_LIGHT}|diffusstrahlung|allskysfcswdiff",
    ),
    "temp_air": AIR_TEMPERATURE,
    "beam_horizontal": _irradiance(f"bhi|gbh|(direct|beam){_LIGHT}horizontal{_LIGHT}"),
}
_ORDER_ADVICE = 'Set date_order in [site] to "day-first" or "month-first".'
_HOURS_IN_YEAR = {8760: time_columns.NOMINAL_YEAR, 8784: time_columns.NOMINAL_LEAP_YEAR}


def read_columns(table: TextTable, date_order: str | None) -> Recording:
    table = publishers.with_plain_headings(table, table.titles)
    columns = _find_columns(table.header, table.name)
    stamps = time_columns.read_stamps(table, date_order, _ORDER_ADVICE)
    has_year = time_columns.date_position(table) is not None or time_columns.YEAR.is_in(table.header)
    warnings = _doubts(columns)
    if stamps is None:
        stamps, has_year = _hours_of_a_year(table), False
        warnings += ("The rows have no dates, and were taken as the hours of a year from 1 January 00:00.",)
    titles = plain_titles(table.titles)
    place, offsets = stated_place(table.titles), stamps.offsets
    # NSRDB names the clock of its rows, which may be UTC, and the site's own.
    local = stated_number(titles, "local time zone")
    if local is not None and place.utc_offset not in (None, local):
        place, offsets = replace(place, utc_offset=local), np.full(len(table), place.utc_offset)
    if offsets is None and place.utc_offset is None:
        ahead = publishers.titled_clock(table.titles, place.longitude)
        offsets = None if ahead is None else np.full(len(table), ahead)
    snapshot = stated_number(titles, "irradiance time offset")
    recording = Recording(
        table.name,
        times=stamps.times,
        values={field: table.numbers(column.position, blanks=True) for field, column in columns.items()},
        units={field: column.unit for field, column in columns.items()},
        rows=table.lines,
        place=place,
        marks=publishers.convention(table, stamps, titles),
        offsets=offsets,
        delay_minutes=60 * (snapshot or 0),
        typical=not has_year,
        warnings=warnings,
    )
    return _with_ghi(recording)


def read_pvgis_json(text: str, name: str) -> Recording:
    try:
        document = json.loads(text)
        location = document["inputs"]["location"]
        place = Place(float(location["latitude"]), float(location["longitude"]))
        snapshot = float(location.get("irradiance_time_offset", 0))
        typical = "tmy_hourly" in document["outputs"]
        frame = pd.DataFrame(document["outputs"]["tmy_hourly" if typical else "hourly"])
        cells = [str(cell) for cell in frame["time(UTC)" if typical else "time"]]
        slope = document["inputs"].get("mounting_system", {}).get("fixed", {}).get("slope", {}).get("value")
    except json.JSONDecodeError as error:
        raise InputError(f"{name}, line {error.lineno}: the JSON is broken: {error.msg}.") from None
    except (AttributeError, KeyError, RecursionError, TypeError, ValueError):
        raise InputError(f"{name} is JSON, but not a typical year (TMY) or an hourly series from PVGIS.") from None
    frame.columns = publishers.horizontal_headings(list(frame.columns), slope, name)
    times = parse_stamps(cells, lambda row: f"{name}, row {row + 1}", None, "").times
    recording = read_frame(frame.set_index(pd.DatetimeIndex(times, tz="UTC")), name, zone_given=True)
    return replace(recording, place=place, marks="middle", delay_minutes=60 * snapshot)


def read_frame(frame: pd.DataFrame, name: str, zone_given: bool) -> Recording:
    index = frame.index
    if not isinstance(index, pd.DatetimeIndex) or index.hasnans or index.empty:
        raise InputError(f"{name} needs rows with a DatetimeIndex that has no missing times.")
    if index.tz is None and not zone_given:
        raise InputError(
            f"{name}: the times have no time zone. Localize the index (tz_localize), or give utc_offset "
            "for local standard time or time_zone for another clock."
        )
    columns = _find_columns([str(heading) for heading in frame.columns], name)
    values = {}
    for field, column in columns.items():
        try:
            values[field] = frame.iloc[:, column.position].to_numpy(dtype=float, na_value=np.nan, copy=True)
        except (TypeError, ValueError) as error:
            raise InputError(f'{name}: column "{column.heading}" must hold numbers: {error}.') from None
    written, offsets, standard = index.tz_localize(None), None, None
    if index.tz is not None:
        offsets = ((written - index.tz_convert(None)) / pd.Timedelta(hours=1)).to_numpy()
        # A summer's rows never show standard time, so the zone itself is asked.
        standard = standard_offset(index.tz, index[0].year) if offsets.any() else None
    recording = Recording(
        name,
        times=written.to_numpy().astype("datetime64[s]"),
        values=values,
        units={field: column.unit for field, column in columns.items()},
        rows=np.arange(1, len(frame) + 1),
        place=Place(utc_offset=standard),
        marks="start",
        offsets=offsets,
        row_word="row",
        warnings=_doubts(columns),
    )
    return _with_ghi(recording)


def _find_columns(header: Sequence[str], name: str) -> dict[str, Column]:
    found = {field: column for field, quantity in QUANTITIES.items() if (column := quantity.find(header, name))}
    headings = f"Its headings are: {', '.join(header[:20])}." if header else "It has no header."
    if "ghi" in found or "dni" in found:
        found.pop("beam_horizontal", None)
    if "ghi" not in found and not ("dhi" in found and {"dni", "beam_horizontal"} & found.keys()):
        raise InputError(f'{name} needs a column of global horizontal irradiance, headed "ghi". {headings}')
    if "temp_air" not in found:
        raise InputError(f'{name} needs a column of air temperature, headed "temp_air". {headings}')
    return found


def _hours_of_a_year(table: TextTable) -> Stamps:
    if len(table) not in _HOURS_IN_YEAR:
        raise InputError(
            f'{table.name} needs the time of each row: a column "time" such as 2024-01-31 13:00, '
            "or columns year, month, day and hour."
        )
    return Stamps(np.datetime64(str(_HOURS_IN_YEAR[len(table)]), "s") + np.arange(len(table)) * 3600)


def _doubts(columns: dict[str, Column]) -> tuple[str, ...]:
    """A bare 'beam' is DNI to SAM and horizontal to others. Only with GHI and DHI can that be checked."""
    if "dni" in columns and not {"ghi", "dhi"} <= columns.keys():
        heading = columns["dni"].heading
        if _irradiance("beam").is_in([heading]):
            return (f'"{heading}" was taken as DNI. If it is on the horizontal, head it "beam horizontal".',)
    return ()


def _with_ghi(recording: Recording) -> Recording:
    """Add beam on the horizontal to DHI, where a source has only those two."""
    values, units = dict(recording.values), dict(recording.units)
    if "beam_horizontal" not in values:
        return recording
    units["ghi"] = units.pop("beam_horizontal")
    if units["ghi"] != units["dhi"]:
        raise InputError(f"{recording.name}: give the beam and the diffuse light in the same unit.")
    beam = values.pop("beam_horizontal")
    # A missing-value code in either must not pass for light in the sum.
    values["ghi"] = np.where(is_code(beam) | is_code(values["dhi"]), np.nan, beam + values["dhi"])
    return replace(recording, values=values, units=units)
