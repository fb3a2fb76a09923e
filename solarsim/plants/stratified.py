"""A pumped liquid system with a tank in layers, or with an element in it."""

from solarsim.compiling import compiled, compiled_loop
from solarsim.components.collector import output, power_at
from solarsim.components.tank import Tank
from solarsim.plants.design import Design, Span, State, loads, moment
from solarsim.plants.layered import Fittings, Loads, Supply, connect, layered_substep
from solarsim.plants.ledger import Books, copy, row_for


@compiled
def _coldest_inlet(tank: Tank, asked: Loads, inlet: float, seconds: float) -> float:
    """How far the loads and the room could cool the bottom layer in this time."""
    cooling = asked.taps.rate * max(inlet - asked.taps.mains, 0.0)
    cooling += asked.closed_rate * max(inlet - asked.closed.floor, 0.0)
    cooling += (tank.side_loss + tank.end_loss) * max(inlet - tank.room, 0.0)
    return inlet - cooling * min(seconds / tank.capacity, 1 / max(asked.taps.rate + asked.closed_rate, 1e-9))


@compiled_loop
def advance(design: Design, fittings: Fittings, span: Span, state: State, books: Books) -> None:
    layers, operation, controller = state.temperatures, span.operation, design.controller
    for step in range(span.start, span.stop):
        now, row = moment(span.series, step), row_for(books, step)
        taps, closed = loads(design, now, operation)
        asked, remaining = connect(design, operation, taps, closed), span.seconds
        while remaining > 0.0:
            line = output(design.collector, now.irradiance, now.ambient, layers[-1])
            # Each stage works the controller, so allow for the loop's flow if it could start before the step ends.
            possible = power_at(line, _coldest_inlet(design.tank, asked, layers[-1], remaining)) > controller.stop_power
            supply = Supply(line, design.collector.rate if possible else 0.0)
            remaining -= layered_substep(
                design, fittings, supply, asked, operation, state, books.ledger[row], remaining
            )
        copy(layers, books.temperatures[row])
