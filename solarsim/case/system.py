"""The case: one solar system, at one site."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Set
from typing import Any, Literal

from pydantic import ValidationError

from solarsim.case import combinations
from solarsim.case.collection import Collector, Controller, Exchanger, Pipes, Thermosiphon
from solarsim.case.loads import HotWater, Process, SpaceHeating
from solarsim.case.messages import explain
from solarsim.case.methods import Methods
from solarsim.case.operation import Event, Simulation
from solarsim.case.site import Site
from solarsim.case.storage import Auxiliary, PebbleBed, Tank
from solarsim.case.table import Table, key
from solarsim.errors import InputError, suggestion

TABLES: dict[str, type[Table]] = {
    "site": Site,
    "collector": Collector,
    "exchanger": Exchanger,
    "pipes": Pipes,
    "controller": Controller,
    "thermosiphon": Thermosiphon,
    "tank": Tank,
    "pebble_bed": PebbleBed,
    "auxiliary": Auxiliary,
    "hot_water": HotWater,
    "process": Process,
    "space_heating": SpaceHeating,
    "events": Event,
    "simulation": Simulation,
    "methods": Methods,
}


class Case(Table):
    """A system to simulate or estimate. Each argument is a dict with the keys of that table in a case file.

    Raises InputError, listing every fault at once.
    """

    format: Literal[1] = key("The version of the case format", 1)
    site: Site = Site()
    collector: Collector
    exchanger: Exchanger | None = None
    pipes: Pipes | None = None
    controller: Controller | None = None
    thermosiphon: Thermosiphon | None = None
    tank: Tank | None = None
    pebble_bed: PebbleBed | None = None
    auxiliary: Auxiliary | None = None
    hot_water: HotWater | None = None
    process: Process | None = None
    space_heating: SpaceHeating | None = None
    events: tuple[Event, ...] = ()
    simulation: Simulation = Simulation()
    methods: Methods = Methods()

    def __init__(self, /, **tables: Any) -> None:
        try:
            super().__init__(**tables)
        except ValidationError as error:
            raise InputError("\n".join(explain(error, tables, type(self), TABLES))) from None

    def replace(self, changes: Mapping[str, Any]) -> Case:
        """A copy with some keys changed, such as {"tank.nodes": 10}. None removes a key or a whole table."""
        return Case(**with_changes(self.given(), changes))

    @classmethod
    def key_problems(cls, given: Set[str]) -> Iterator[str]:
        return combinations.table_problems(given)

    def problems(self) -> Iterator[str]:
        return combinations.value_problems(self)

    @property
    def element(self) -> Auxiliary | None:
        """The auxiliary heater, if it is an element in the solar tank."""
        return self.auxiliary if self.auxiliary and self.auxiliary.power_kw else None

    @property
    def heated_nodes(self) -> int:
        """How many layers, from the top, the element heats."""
        if not (self.element and self.tank):
            return 0
        return max(1, round(self.element.heated_share * self.tank.nodes))

    @property
    def standby_conductance(self) -> float:
        """The UA whose loss at the set temperature counts as load, W/K.

        That is the auxiliary tank's, or for one tank the part above the element (Braun et al.).
        """
        if self.element and self.tank:
            share, ends = self.heated_nodes / self.tank.nodes, self.tank.end_share
            return self.tank.loss_conductance * (1.0 if share == 1 else ends + share * (1 - 2 * ends))
        return (self.auxiliary.ua or 0.0) if self.auxiliary else 0.0


def check_key(name: str) -> None:
    """Refuse a name that is not TABLE.KEY, suggesting the nearest."""
    table, _, field = name.partition(".")
    if table == "events" or table not in TABLES or field not in TABLES[table].model_fields:
        known = (f"{t}.{f}" for t, kind in TABLES.items() if t != "events" for f in kind.model_fields)
        raise InputError(f"{name} is not a key of a case. {suggestion(name, known)}".strip())


def with_changes(tables: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Apply dotted changes to tables, raw or checked. Setting a key drops its rivals: tank.u replaces tank.ua."""
    changed = dict(tables)
    for name, value in changes.items():
        if name in TABLES:
            changed[name] = value
            continue
        table, _, field = name.partition(".")
        kind = TABLES.get(table)
        if kind is None or kind is Event or field not in kind.__pydantic_fields__:
            check_key(name)
            continue
        old = changed.get(table)
        keys = old.given() if isinstance(old, Table) else dict(old) if isinstance(old, Mapping) else {}
        keys.pop(field, None)
        if value is not None:
            for group in kind.rivals:
                if field in group:
                    keys = {k: v for k, v in keys.items() if k not in group or f"{table}.{k}" in changes}
            keys[field] = value
        if keys or old is not None:
            changed[table] = keys
    return {name: table for name, table in changed.items() if table is not None}
