"""What publishers of tables say outside their headings, or leave unsaid: units, planes and clocks."""

import re

from solarsim.case.site import Timestamps
from solarsim.errors import InputError
from solarsim.files import time_columns
from solarsim.files.dates import Stamps
from solarsim.files.table import TextTable
from solarsim.weather.titles import plain_titles, stated_number

# PVGIS's hourly series is for a plane of the user's choice, and its monthly sums carry no unit.
_PVGIS_PLANE = {"g(i)": "G(h)", "gb(i)": "beam horizontal", "gd(i)": "Gd(h)"}
_PVGIS_MONTHLY = {"h(h)_m": "horizontal [kWh/m2/month]"}
_NASA_UNITS = {"kW-hr": "kWh", "MJ/hr": "MJ/m2/h"}


def with_plain_headings(table: TextTable, titles: list[list[str]]) -> TextTable:
    """The table with each heading saying what its column holds, and in which unit."""
    header = horizontal_headings(table.header, stated_number(plain_titles(titles), "slope"), table.name)
    # NASA POWER explains its columns above the table: 'T2M  Temperature at 2 Meters (C)'.
    legend = re.findall(r"^(\w+)[ \t].*\(([^()]+)\)$", "\n".join(" ".join(cells) for cells in titles), re.MULTILINE)
    units = {name.lower(): unit for name, unit in legend if name.lower().startswith(("allsky", "t2m"))}
    for theirs, ours in _NASA_UNITS.items():
        units = {name: re.sub(theirs, ours, unit, flags=re.IGNORECASE) for name, unit in units.items()}
    header = [f"{text} [{units[text.lower()]}]" if text.lower() in units else text for text in header]
    return table.headed([_PVGIS_MONTHLY.get(text.lower(), text) for text in header])


def horizontal_headings(header: list[str], slope: float | None, name: str) -> list[str]:
    """The headings of a PVGIS series, if its plane is horizontal. Light on any other cannot be undone."""
    if slope != 0 and any(text.lower() in _PVGIS_PLANE for text in header):
        plane = "does not state its slope" if slope is None else f"is for a slope of {slope:g} degrees"
        raise InputError(
            f"{name} is a PVGIS series that {plane}, and weather must be for the horizontal. "
            "Download it with a fixed slope of 0, or take PVGIS's typical year (TMY)."
        )
    return [_PVGIS_PLANE.get(text.lower(), text) for text in header]


def convention(table: TextTable, stamps: Stamps, titles: str) -> Timestamps:
    """Which moment of its interval a time marks."""
    header, titles = {text.lower() for text in table.header}, titles.lower()
    timed = " ".join(table.header[at].lower() for at in time_columns.time_positions(table))
    if {"g(h)", "gd(h)"} & header:
        return "middle"  # PVGIS
    # TMY3, Campbell's loggers and Open-Meteo write the end.
    ending = "etr (w/m^2)" in header or titles.startswith("toa5") or "utc_offset_seconds" in titles
    if ending or stamps.has_hour_24 or ("end" in timed and "start" not in timed):
        return "end"
    # SAM places the sun at the minute when there is a column for it, and NSRDB writes its files for SAM.
    if "time zone:" in titles and time_columns.MINUTE_OF_HOUR.is_in(table.header):
        return "middle"
    return "start"


def titled_clock(titles: list[list[str]], longitude: float | None) -> float | None:
    """Hours from UTC to the rows' times, for titles that give no zone as a number."""
    text = "\n".join(" ".join(cells) for cells in titles).lower()
    if re.search(r"\b(in|are) utc\b(?!\s*[-+−])", text) or "radiation database" in text:  # the latter is PVGIS
        return 0.0
    # NASA POWER's 'local solar time' is the whole hour nearest to the longitude.
    return float(round(longitude / 15)) if "nasa/power" in text and longitude is not None else None
