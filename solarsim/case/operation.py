"""The tables that say how a simulation runs and what happens during it."""

from collections.abc import Iterator
from typing import Annotated, Literal

from solarsim.case.table import AnyCase, Count, Number, Table, key
from solarsim.case.values import Day

STEPS = tuple(minutes for minutes in range(1, 61) if 60 % minutes == 0)


class Simulation(Table):
    """The clock."""

    step_minutes: Count | None = key("A divisor of 60. Default: the weather's step", ge=1, le=60)

    def problems(self) -> Iterator[str]:
        if self.step_minutes is not None and self.step_minutes not in STEPS:
            yield f"step_minutes = {self.step_minutes} must divide the hour: {', '.join(map(str, STEPS))}"


class Event(Table):
    """Something that holds from the start of one day to the end of another. Repeat [[events]] for more."""

    kind: Annotated[Literal["holiday", "pump_outage", "set_point"], AnyCase] = key(
        "A holiday stops the hot water and process loads; an outage stops the collector loop", ...
    )
    start: Day = key('First day: "07-15" for every year, or "2024-07-15"', ...)
    end: Day = key("Last day, in the same form. It may lie past the new year", ...)
    set_temperature: Number | None = key("The hot water's, during a set_point event", ge=15, le=100)

    def problems(self) -> Iterator[str]:
        if (self.kind == "set_point") != (self.set_temperature is not None):
            yield 'set_temperature goes with kind = "set_point", and only with it'
        if len(self.start) != len(self.end):
            yield "give both start and end with a year, or both without"
        elif not self.recurs and self.end < self.start:
            yield f"end = {self.end} is before start = {self.start}"

    @property
    def recurs(self) -> bool:
        return len(self.start) == len("MM-DD")
