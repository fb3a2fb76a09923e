"""A water heater that circulates by itself. With no pump to stop, it dumps heat at the high limit."""

from typing import NamedTuple

from solarsim.case.system import Case
from solarsim.compiling import compiled_loop
from solarsim.components.collector import output
from solarsim.components.element import Element
from solarsim.components.natural_loop import Conditions, NaturalLoop, balanced_flow, cold_column, collector_at
from solarsim.plants.design import Design, Span, State, loads, moment
from solarsim.plants.layered import Supply, connect, layered_substep
from solarsim.plants.ledger import Books, copy, row_for

# The flow is held through a sub-step, so in sunshine it is found anew at least this often.
LONGEST_STAGE = 300.0


class Thermosiphon(NamedTuple):
    loop: NaturalLoop
    element: Element
    port: int  # the layer that the return enters

    @classmethod
    def of(cls, case: Case, tilt: float) -> "Thermosiphon":
        assert case.tank
        loop, nodes = NaturalLoop.of(case, tilt), case.tank.nodes
        depth = (loop.circuit.tank_top - loop.circuit.tank_inlet) / case.tank.tall
        return cls(loop, Element.of(case), min(max(int(depth * nodes), 0), nodes - 1))


@compiled_loop
def advance(design: Design, plant: Thermosiphon, span: Span, state: State, books: Books) -> None:
    layers, operation, flow = state.temperatures, span.operation, state.running[0]
    for step in range(span.start, span.stop):
        now, row = moment(span.series, step), row_for(books, step)
        taps, closed = loads(design, now, operation)
        asked, remaining = connect(design, operation, taps, closed), span.seconds
        while remaining > 0.0:
            line = output(design.collector, now.irradiance, now.ambient, layers[-1])
            if line.power > 0.0:
                column = cold_column(plant.loop.circuit, layers)
                flow = balanced_flow(
                    plant.loop, Conditions(now.irradiance, now.ambient, layers[-1], column), flow
                )
            else:
                flow = 0.0
            supply = Supply(line, 0.0, plant.port)
            if flow > 0.0:
                collector = collector_at(plant.loop, flow)
                supply = Supply(
                    output(collector, now.irradiance, now.ambient, layers[-1]), collector.rate, plant.port
                )
            pace = 1 / LONGEST_STAGE if now.irradiance > 0.0 else 0.0
            remaining -= layered_substep(
                design, plant.element, supply, asked, operation, state, books.ledger[row], remaining, pace
            )
        copy(layers, books.temperatures[row])
    state.running[0] = flow
