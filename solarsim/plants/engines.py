"""Engines: a compiled loop together with its design, state and books, ready for the scheduler to advance."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple, Protocol

import numpy as np

from solarsim import corrections
from solarsim.case.system import Case
from solarsim.components.pebble_bed import PebbleBed
from solarsim.constants import DAY, WATER_HEAT_CAPACITY, Array
from solarsim.demand.mains import check_below_set_point
from solarsim.errors import InputError
from solarsim.plants import air, mixed, mixed_lanes, stratified, thermosiphon
from solarsim.plants.design import Design, Operation, Span, State
from solarsim.plants.forcing import Forcing
from solarsim.plants.layered import Fittings
from solarsim.plants.ledger import TERMS, Books
from solarsim.plants.mixed_lanes import BLOCK, LANES, NUMBERS

LEAST_WARM_UP_DAYS = 14
MOST_WARM_UP_DAYS = 14 * 128
BYPASS_BELOW = 0.02  # of the year's heating, in one month
MOST_KEPT_VALUES = 500_000_000


class Engine(Protocol):
    forcing: Forcing

    def advance(self, start: int, stop: int, operation: Operation) -> None: ...

    def take_reading(self, start: int, stop: int) -> Array:
        """The ledger's totals over the steps just advanced, one row a design."""

    def stored(self) -> Array:
        """The heat in each design's store, J above 0 C."""

    def clear(self) -> None:
        """Empty the ledger."""


class Prepared(NamedTuple):
    """A case checked against its weather."""

    case: Case
    forcing: Forcing
    design: Design
    first_temperature: float
    warm_up_days: int

    @classmethod
    def of(cls, case: Case, forcing: Forcing) -> "Prepared":
        design = Design.of(case, forcing.natural_draw)
        tank, water = design.tank, design.hot_water
        if case.hot_water:
            mains = water.mains + forcing.peak.mains
            check_below_set_point(mains, min([water.set_temperature, *(e.set_temperature or 100 for e in case.events)]))
            if mains > tank.limit:
                raise InputError(f"the mains reach {mains:.1f} C, above tank.max_temperature. Raise the limit")
        stores = [store.initial_temperature for store in (case.tank, case.pebble_bed) if store]
        guess = min(max(water.mains + forcing.mean.mains, design.closed_loop.floor), tank.limit)
        first = guess if stores[0] is None else stores[0]
        return cls(case, forcing, design, first, _warm_up_days(case, design, forcing) if None in stores else 0)

    @property
    def is_mixed(self) -> bool:
        case = self.case
        return not (case.pebble_bed or case.thermosiphon or case.element or (case.tank and case.tank.nodes > 1))


def _warm_up_days(case: Case, design: Design, forcing: Forcing) -> int:
    """Long enough for the store to forget its first temperature: about four time constants, and a fortnight at least."""
    capacity = case.tank.volume_litres * WATER_HEAT_CAPACITY if case.tank else 0.0
    conductance = design.tank.side_loss + design.collector.loss / 3
    conductance += design.hot_water.size * forcing.mean.draw * WATER_HEAT_CAPACITY
    conductance += design.closed_loop.size * forcing.mean.demand / 30
    if case.pebble_bed:
        capacity += case.pebble_bed.volume * case.pebble_bed.heat_capacity
    days = min(4 * capacity / DAY / max(conductance, 1e-9), MOST_WARM_UP_DAYS)
    # In doublings, so that similar designs warm up alike and can be stepped together.
    return LEAST_WARM_UP_DAYS * 2 ** math.ceil(math.log2(max(days / LEAST_WARM_UP_DAYS, 1.0)))


class Single:
    """One design of any kind."""

    def __init__(self, prepared: Prepared, keep_steps: bool) -> None:
        case, design = prepared.case, prepared.design
        self.forcing = prepared.forcing
        self.loop = _loop_for(prepared)

        nodes = case.tank.nodes if case.tank else 1
        self.capacities = np.full(nodes, design.tank.capacity if case.tank else 0.0)
        temperatures = np.full(nodes, prepared.first_temperature if case.tank else 0.0)
        if case.pebble_bed:
            bed, first = PebbleBed.of(case), case.pebble_bed.initial_temperature
            self.capacities = np.append(np.full(case.pebble_bed.nodes, bed.capacity), self.capacities)
            temperatures = np.append(np.full(case.pebble_bed.nodes, bed.room if first is None else first), temperatures)
        self.state = State(temperatures, np.zeros(1), np.zeros(1), np.empty_like(temperatures))

        rows = self.forcing.clock.timeline.steps if keep_steps else 1
        if rows * (TERMS + temperatures.size) > MOST_KEPT_VALUES:
            raise InputError(
                f"{rows:,} steps of {temperatures.size} layers are too many to keep. "
                "Raise simulation.step_minutes, or use fewer nodes"
            )
        self.books = Books(np.zeros((rows, TERMS)), np.empty((rows, temperatures.size)))

    def advance(self, start: int, stop: int, operation: Operation) -> None:
        self.loop(_span(self.forcing, start, stop, operation), self.state, self.books)

    def take_reading(self, start: int, stop: int) -> Array:
        ledger = self.books.ledger
        if len(ledger) == 1 < self.forcing.clock.timeline.steps:
            totals, ledger[:] = ledger.copy(), 0.0
            return totals
        return ledger[start:stop].sum(axis=0, keepdims=True)

    def stored(self) -> Array:
        return np.array([self.capacities @ self.state.temperatures])

    def clear(self) -> None:
        self.books.ledger[:] = 0.0


class Lanes:
    """Mixed-tank designs that share their forcing and their number of sub-steps."""

    def __init__(self, designs: Sequence[Prepared], parts: int) -> None:
        self.forcing, self.parts, self.count = designs[0].forcing, parts, len(designs)
        self.capacities = np.array([each.design.tank.capacity for each in designs])
        self.blocks = np.zeros(math.ceil(self.count / LANES), BLOCK)
        # Spare lanes repeat the first designs.
        shape = len(self.blocks), LANES
        numbers = np.resize([[*chain(*each.design)] for each in designs], (*shape, NUMBERS))
        self.blocks["design"] = numbers.transpose(0, 2, 1)
        self.blocks["temperature"] = np.resize([each.first_temperature for each in designs], shape)

    def advance(self, start: int, stop: int, operation: Operation) -> None:
        mixed_lanes.advance(self.blocks, self.parts, _span(self.forcing, start, stop, operation))

    def take_reading(self, start: int, stop: int) -> Array:
        totals = self.blocks["ledger"].transpose(0, 2, 1).copy().reshape(-1, TERMS)[: self.count]
        self.clear()
        return totals

    def stored(self) -> Array:
        return self.capacities * self.blocks["temperature"].ravel()[: self.count]

    def clear(self) -> None:
        self.blocks["ledger"] = 0.0


def _span(forcing: Forcing, start: int, stop: int, operation: Operation) -> Span:
    return Span(forcing.series, operation, start, stop, forcing.clock.seconds)


def _loop_for(prepared: Prepared) -> Callable[[Span, State, Books], None]:
    case, forcing, design = prepared.case, prepared.forcing, prepared.design
    if case.pebble_bed:
        coil = corrections.exchanger_conductance(case) if case.hot_water else 0.0
        return partial(air.advance, design, air.AirSystem(PebbleBed.of(case), coil, _bypassed(case, forcing)))
    if case.thermosiphon:
        return partial(thermosiphon.advance, design, *thermosiphon.wiring(case, design, forcing))
    if not prepared.is_mixed:
        return partial(stratified.advance, design, Fittings.of(case, design, forcing))

    def advance_mixed(span: Span, state: State, books: Books) -> None:
        mixed.advance(design, mixed.substeps(design, forcing, span.operation), span, state, books)

    return advance_mixed


def _bypassed(case: Case, forcing: Forcing) -> Array:
    assert case.pebble_bed
    clock = forcing.clock
    if case.pebble_bed.bypass_months is not None:
        return clock.by_step(np.isin(clock.months.month, case.pebble_bed.bypass_months).astype(float))
    heating = clock.by_month(forcing.series.demand) / np.diff(clock.month_starts)
    return clock.by_step((heating / 12 <= BYPASS_BELOW * forcing.mean.demand).astype(float))
