"""Many cases as arrays, with a row for each design and a column for each month."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, TypeVar

import numpy as np

from solarsim.case.system import Case
from solarsim.constants import DAY, WATER_HEAT_CAPACITY, Array
from solarsim.corrections import CollectorLoop, collector_loop
from solarsim.demand.mains import check_below_set_point
from solarsim.demand.monthly import monthly_load, monthly_mains
from solarsim.demand.patterns import DrawPattern, ProcessPattern
from solarsim.methods.geometry import MEAN_DAYS
from solarsim.methods.inputs import ProcessLoad, Store, WaterLoad
from solarsim.weather import Climate

Key = TypeVar("Key", bound=Hashable)


class Calendar(NamedTuple):
    """A climate's columns as plain arrays, which are far quicker to reach than a DataFrame's."""

    table: dict[str, Array]
    month: np.ndarray  # 1 to 12
    whole: np.ndarray  # whether the weather covers the month
    mean_day: Array  # of the year


@lru_cache(maxsize=32)
def calendar_of(climate: Climate) -> Calendar:
    months = climate.months
    table = {name: months[name].to_numpy(dtype=float) for name in months}
    month, days = months.index.month.to_numpy(), table["days"]
    whole = days >= months.index.days_in_month.to_numpy() - 1
    middle = climate.start.dayofyear - 0.5 + np.cumsum(days) - days / 2
    return Calendar(table, month, whole, np.where(whole, MEAN_DAYS[month - 1], middle))


def distinct(keys: Iterable[Key]) -> tuple[tuple[Key, ...], np.ndarray]:
    """The different keys, and each design's place among them. When all share one, one row serves them all."""
    places: dict[Key, int] = {}
    rows = [places.setdefault(key, len(places)) for key in keys]
    return tuple(places), np.array(rows if len(places) > 1 else [0])


def column(values: Sequence[Any]) -> Array:
    return np.array(values, dtype=float)[:, None]


def columns(records: Sequence[tuple[float, ...]]) -> list[Array]:
    """A column for each field of the records."""
    return [column(field) for field in zip(*records, strict=True)]


class Designs:
    """Cases of one kind, which have the same tables and options. Each value is gathered when first needed."""

    def __init__(self, cases: Sequence[Case], climate: Climate) -> None:
        self.cases, self.climate, self.calendar = cases, climate, calendar_of(climate)
        self.first = cases[0]
        self.days = self.calendar.table["days"]

    def tables(self, name: str) -> list[Any]:
        """One table of every case."""
        return [getattr(case, name) for case in self.cases]

    @cached_property
    def area(self) -> Array:
        return column([case.collector.area for case in self.cases])

    @cached_property
    def loop(self) -> CollectorLoop:
        return CollectorLoop._make(columns([collector_loop(case) for case in self.cases]))

    @cached_property
    def planes(self) -> tuple[tuple[tuple, ...], np.ndarray]:
        """The distinct tilts, azimuths, albedos and optics, and each design's row among them."""
        latitude = self.climate.latitude or 0.0
        return distinct(
            (c.orientation(latitude), case.site.albedo, c.b0, c.angle_modifiers, c.kd, c.mean_modifier)
            for case, c in zip(self.cases, self.tables("collector"), strict=True)
        )

    @cached_property
    def tank_surface(self) -> Array:
        return column([tank.surface for tank in self.tables("tank")])

    @cached_property
    def store(self) -> Store:
        records = [(t.volume_litres, t.loss_conductance, t.room_temperature) for t in self.tables("tank")]
        return Store(*columns(records))

    @cached_property
    def water(self) -> WaterLoad:
        """For a case that has no other load."""
        given = self.calendar.table.get("load")
        return WaterLoad(self._hot_water_load if given is None else given, *self._temperatures)

    @cached_property
    def process(self) -> ProcessLoad:
        processes = self.tables("process")
        patterns = [ProcessPattern.of(process) for process in processes]
        load, seconds = self._sized(patterns, [process.power_kw for process in processes])
        load = self.calendar.table.get("load", load)
        minimum, conductance = columns(
            [(process.minimum_temperature, process.exchanger_conductance or np.inf) for process in processes]
        )
        # A table may give a load in a month in which the case's process stands still.
        power = load / np.where(seconds > 0, seconds, self.days * DAY)
        return ProcessLoad(load, minimum, power / conductance)

    @cached_property
    def building_load(self) -> Array:
        """UA times the degree-days, and any hot water, J."""
        if "load" in self.calendar.table:
            return self.calendar.table["load"]
        buildings = self.tables("space_heating")
        degree_days = self._by_key(
            [building.base_temperature for building in buildings], self.climate.degree_days
        )
        return column([building.ua for building in buildings]) * degree_days * DAY + self._hot_water_load

    @cached_property
    def _temperatures(self) -> tuple[Array, Array]:
        """Of the set point and of the mains."""
        waters = self.tables("hot_water")
        wanted = column([water.set_temperature for water in waters])
        givens = [water.mains_temperature for water in waters]
        mains = self._by_key(givens, lambda given: monthly_mains(given, self.climate))
        warmest = np.broadcast_to(mains.max(axis=1, keepdims=True), wanted.shape)
        closest = np.argmax(warmest - wanted)
        check_below_set_point(warmest.item(closest), wanted.item(closest))
        return wanted, mains

    @cached_property
    def _hot_water_load(self) -> Array:
        """The draw, and the standby loss of water that is kept at the set temperature, J."""
        given = self.calendar.table.get("hot_water_load")
        if self.first.hot_water is None:
            return np.zeros_like(self.days) if given is None else given
        waters = self.tables("hot_water")
        if given is None:
            wanted, mains = self._temperatures
            patterns = [DrawPattern.of(water) for water in waters]
            litres, _ = self._sized(patterns, [water.litres_per_day for water in waters])
            given = litres * WATER_HEAT_CAPACITY * (wanted - mains)
        if self.first.auxiliary is None:
            return given
        wanted, standby = columns(
            [(w.set_temperature, c.standby_conductance) for w, c in zip(waters, self.cases, strict=True)]
        )
        return given + standby * np.maximum(wanted - self.store.room_temperature, 0) * self.days * DAY

    def _sized(
        self, patterns: Sequence[DrawPattern | ProcessPattern], sizes: list[float | None]
    ) -> tuple[Array, Array]:
        """Each month's amount of a load, and the seconds for which it runs."""
        keys, rows = distinct(patterns)
        loads = [monthly_load(pattern, self.climate) for pattern in keys]
        given = column(sizes)  # None becomes NaN
        size = np.where(np.isnan(given), column([load.natural_size for load in loads])[rows], given)
        amount, seconds = (np.array([load[field] for load in loads])[rows] for field in (0, 1))
        return size * amount, seconds

    @staticmethod
    def _by_key(keys: list[Key], months_of: Callable[[Key], Array]) -> Array:
        unique, rows = distinct(keys)
        return np.array([months_of(key) for key in unique])[rows]
