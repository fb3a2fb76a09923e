"""A pumped liquid system with a tank in layers, or with an element in it."""

from solarsim.compiling import compiled_loop
from solarsim.components.collector import output
from solarsim.components.controller import may_run
from solarsim.components.element import Element
from solarsim.plants.design import Design, Span, State, loads, moment
from solarsim.plants.layered import Supply, connect, layered_substep
from solarsim.plants.ledger import Books, copy, row_for


@compiled_loop
def advance(design: Design, element: Element, span: Span, state: State, books: Books) -> None:
    layers, operation, controller = state.temperatures, span.operation, design.controller
    running = state.running[0] > 0.0
    for step in range(span.start, span.stop):
        now, row = moment(span.series, step), row_for(books, step)
        taps, closed = loads(design, now, operation)
        asked, remaining = connect(design, operation, taps, closed), span.seconds
        while remaining > 0.0:
            line = output(design.collector, now.irradiance, now.ambient, layers[-1])
            wanted = may_run(controller, line, layers[-1], running) and line.power > controller.stop_power
            running = wanted and operation.pump_enabled > 0.0
            supply = Supply(line, design.collector.rate if wanted else 0.0, 0)
            remaining -= layered_substep(
                design, element, supply, asked, operation, state, books.ledger[row], remaining, 0.0
            )
        copy(layers, books.temperatures[row])
    state.running[0] = running
