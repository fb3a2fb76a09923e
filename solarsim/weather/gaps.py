"""Fill short gaps and say so; refuse long ones."""

import numpy as np
import pandas as pd

from solarsim.constants import Array
from solarsim.errors import InputError
from solarsim.weather.recording import FIELD_NAMES, Recording
from solarsim.weather.sun import Sun

LONGEST_GAP_HOURS = 6
_LARGEST_MISSING_SHARE = 0.25
# Below this many W/m2 above the atmosphere, a reading says little about the cloud.
_DIM = 20.0


def filled_temperature(recording: Recording, step_minutes: int, warnings: list[str]) -> Array:
    """Straight lines across the gaps."""
    values = recording.values["temp_air"]
    missing = np.isnan(values)
    if not missing.any():
        return values
    _report(recording, "temp_air", missing, np.ones(len(values), dtype=bool), step_minutes, warnings)
    return np.interp(np.arange(len(values)), np.flatnonzero(~missing), values[~missing])


def filled_ghi(recording: Recording, sun: Sun, step_minutes: int, warnings: list[str]) -> Array:
    """The clearness on either side is carried across a gap. A blank at night is darkness, and no gap."""
    values, above = recording.values["ghi"], sun.extraterrestrial
    missing = np.isnan(values) & (above > 0)
    if not missing.any():
        return np.nan_to_num(values)
    _report(recording, "ghi", missing, above > 0, step_minutes, warnings)
    known = np.flatnonzero(~np.isnan(values) & (above > _DIM))
    if len(known) == 0:
        return np.nan_to_num(values)
    clearness = np.interp(np.arange(len(values)), known, np.minimum(values[known] / above[known], 0.85))
    return np.where(np.isnan(values), clearness * above, values)


def without_spikes(recording: Recording, sun: Sun, warnings: list[str]) -> Array:
    """GHI, with NaN for the odd reading that the sun cannot have given, such as 999 at night.

    The limit is the Baseline Surface Radiation Network's. Where many pass it, the site or times are at fault.
    """
    values = recording.values["ghi"]
    beyond = values > 1.5 * sun.normal * sun.height**1.2 + 100
    if not 0 < beyond.sum() <= 0.005 * len(values):
        return values
    warnings.append(f"GHI was beyond what the sun can give, and was replaced, in {counted(recording, beyond)}.")
    return np.where(beyond, np.nan, values)


def check_dark_days(recording: Recording, sun: Sun, steps_a_day: int, warnings: list[str]) -> None:
    """A dead sensor often writes zeros, and no cloud makes a whole day dark."""
    ghi, day = recording.values["ghi"], np.arange(len(recording.times)) // steps_a_day
    dark = (np.bincount(day, ghi) == 0) & (np.bincount(day, sun.extraterrestrial) > 2 * _DIM * steps_a_day)
    if dark.any() and ghi.any():
        warnings.append(
            f"GHI is zero through {dark.sum()} whole days of daylight, the first from {recording.row_word} "
            f"{recording.rows[dark[day].argmax()]}. They were kept as darkness; if the sensor was out, fill them."
        )


def counted(recording: Recording, rows: np.ndarray) -> str:
    """'3 rows, the first at line 40', for the rows marked True."""
    count, first = int(rows.sum()), f"{recording.row_word} {recording.rows[rows.argmax()]}"
    return f"1 row, at {first}" if count == 1 else f"{count} rows, the first at {first}"


def _report(
    recording: Recording,
    field: str,
    missing: np.ndarray,
    needed: np.ndarray,
    step_minutes: int,
    warnings: list[str],
) -> None:
    # Rows that are not needed neither lengthen a gap nor end it.
    rows = np.flatnonzero(needed)
    edges = np.diff(missing[rows].astype(int), prepend=0, append=0)
    firsts, ends = np.flatnonzero(edges == 1), np.flatnonzero(edges == -1)
    hours = (ends - firsts) * step_minutes / 60
    name, word = FIELD_NAMES[field], recording.row_word
    if hours.max() > LONGEST_GAP_HOURS:
        gap = int((hours > LONGEST_GAP_HOURS).argmax())
        first, last = rows[firsts[gap]], rows[ends[gap] - 1]
        raise InputError(
            f"{recording.name}, {word}s {recording.rows[first]} to {recording.rows[last]}: {name} is missing or "
            f"impossible for {hours[gap]:g} hours from {pd.Timestamp(recording.times[first]):%d %B %H:%M}. "
            f"Gaps of up to {LONGEST_GAP_HOURS} hours are filled; fill this one, or cut the file there."
        )
    if missing.sum() > _LARGEST_MISSING_SHARE * len(rows):
        raise InputError(
            f"{recording.name}: {name} is missing or impossible in {counted(recording, missing)}. That is more "
            f"than {_LARGEST_MISSING_SHARE:.0%} of them, too many to fill. Has the file more than one step?"
        )
    warnings.append(f"Missing or impossible {name} was interpolated in {counted(recording, missing)}.")
