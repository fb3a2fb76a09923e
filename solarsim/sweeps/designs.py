"""The designs of a sweep: a grid or a table of changes to one case."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, product
from os import PathLike, fspath
from typing import Any

import numpy as np
import pandas as pd

from solarsim.case.system import check_key
from solarsim.case.typed import parse_value
from solarsim.errors import InputError

MOST_DESIGNS = 10_000_000
MOST_SAMPLES = 300

Row = tuple[Any, ...]


@dataclass(frozen=True)
class Designs:
    """Values for some keys of a case. With `is_grid` every combination is a design; without, every position."""

    keys: tuple[str, ...]
    values: tuple[Sequence[Any], ...]
    is_grid: bool

    def __post_init__(self) -> None:
        if not self.keys:
            raise InputError("there is nothing to vary. Name a key and its values, such as collector.area=2:10:5")
        for key, values in zip(self.keys, self.values, strict=True):
            check_key(key)
            if self.keys.count(key) > 1:
                raise InputError(f"{key} is varied twice. Give all its values at once")
            if not len(values):
                raise InputError(f"{key} has no values")
        check_count(self.count)

    @classmethod
    def grid(cls, vary: Mapping[str, Any]) -> "Designs":
        axes = [_axis(key, values) for key, values in vary.items()]
        return cls(tuple(vary), tuple(axes), is_grid=True)

    @classmethod
    def table(cls, table: pd.DataFrame) -> "Designs":
        columns = ([_plain(value) for value in column] for _, column in table.items())
        return cls(tuple(map(str, table.columns)), tuple(columns), is_grid=False)

    @property
    def count(self) -> int:
        return math.prod(map(len, self.values)) if self.is_grid else len(self.values[0])

    def rows(self, start: int = 0) -> Iterator[Row]:
        """In a grid the last key changes fastest."""
        return islice(product(*self.values) if self.is_grid else zip(*self.values, strict=True), start, None)

    def samples(self) -> list[Row]:
        """A few designs of every kind, from which to tell which methods the sweep will need."""
        if self.is_grid:
            axes = [_few_of_each_kind([(value,) for value in axis]) for axis in self.values]
            count = math.prod(map(len, axes))
            picks = np.random.default_rng(0).permutation(count)[:MOST_SAMPLES]
            places = zip(*np.unravel_index(picks, [len(axis) for axis in axes]), strict=True)
            return [tuple(axis[at][0] for axis, at in zip(axes, place, strict=True)) for place in places]
        return _few_of_each_kind(self.rows())[:MOST_SAMPLES]


def check_count(count: int) -> None:
    if count > MOST_DESIGNS:
        raise InputError(f"{count:,} designs are more than the limit of {MOST_DESIGNS:,}. Vary fewer values")


def parse_values(key: str, text: str) -> list[Any]:
    """`from:to:count`, or a list with commas."""
    parts = [parse_value(part) for part in text.split(":")]
    if len(parts) > 1 and isinstance(parts[0], int | float):
        numbers = all(isinstance(part, int | float) and math.isfinite(part) for part in parts)
        if len(parts) != 3 or not numbers or not isinstance(parts[2], int) or parts[2] < 2:
            raise InputError(f"{key}={text} is not from:to:count, with a whole count of 2 or more, such as 2:10:5")
        check_count(parts[2])
        spaced = [float(f"{value:.12g}") for value in np.linspace(*parts).tolist()]
        return [int(value) for value in spaced] if all(value.is_integer() for value in spaced) else spaced
    values = parse_value(f"[{text}]")
    values = values if isinstance(values, list) else [parse_value(part) for part in text.split(",")]
    if None in values:
        raise InputError(f"{key}={text} has an empty value")
    return values


def _axis(key: str, values: Any) -> list[Any]:
    if isinstance(values, str):
        return parse_values(key, values)
    if not isinstance(values, Iterable) or isinstance(values, Mapping):
        raise InputError(f"{key} = {values!r} must be a list of values")
    axis = [_plain(value) for value in islice(values, MOST_DESIGNS + 1)]
    check_count(len(axis))
    return axis


def _plain(value: Any) -> Any:
    """As Python's own types, with None for an empty cell."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, PathLike):
        return fspath(value)
    return None if value is pd.NA or (isinstance(value, float) and math.isnan(value)) else value


def _few_of_each_kind(rows: Iterable[Row]) -> list[Row]:
    """The first two and the last of each kind. Which methods apply turns on words, gaps, and one node or more."""
    kinds: dict[Row, list[Row]] = {}
    for row in rows:
        kind = tuple(v == 1 if isinstance(v, int | float) else v if isinstance(v, str | None) else 0 for v in row)
        kinds.setdefault(kind, [])[2:] = [row]
    return [row for few in kinds.values() for row in few]
