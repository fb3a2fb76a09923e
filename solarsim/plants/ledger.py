"""The books. Every term is summed by itself, so that their balance is a real check."""

from typing import NamedTuple

from solarsim.compiling import compiled
from solarsim.constants import Array


class Flows(NamedTuple):
    """Rates during one sub-step, in W unless noted. A row of the ledger holds their integrals in this order."""

    collected: float
    tank_loss: float
    dumped: float
    delivered: float
    auxiliary: float  # all of it, the element's included
    load: float
    element: float
    extra_heat: float
    pumping: float  # share of the time
    stagnating: float  # share of the time
    drawn: float  # at the taps, W/K
    through_tank: float  # of that draw, W/K


TERMS = len(Flows._fields)
NO_FLOWS = Flows(*[0.0] * TERMS)


@compiled
def book(row: Array, flows: Flows, seconds: float) -> None:
    # Written out, because numba is slow to index a tuple by a variable.
    row[0] += flows.collected * seconds
    row[1] += flows.tank_loss * seconds
    row[2] += flows.dumped * seconds
    row[3] += flows.delivered * seconds
    row[4] += flows.auxiliary * seconds
    row[5] += flows.load * seconds
    row[6] += flows.element * seconds
    row[7] += flows.extra_heat * seconds
    row[8] += flows.pumping * seconds
    row[9] += flows.stagnating * seconds
    row[10] += flows.drawn * seconds
    row[11] += flows.through_tank * seconds


@compiled
def added(a: Flows, b: Flows) -> Flows:
    return Flows(
        a.collected + b.collected,
        a.tank_loss + b.tank_loss,
        a.dumped + b.dumped,
        a.delivered + b.delivered,
        a.auxiliary + b.auxiliary,
        a.load + b.load,
        a.element + b.element,
        a.extra_heat + b.extra_heat,
        a.pumping + b.pumping,
        a.stagnating + b.stagnating,
        a.drawn + b.drawn,
        a.through_tank + b.through_tank,
    )


class Books(NamedTuple):
    """What a loop writes. With one row the ledger sums every step; with a row a step it keeps them apart."""

    ledger: Array
    temperatures: Array  # the state at the end of each step; as many rows as the ledger


@compiled
def row_for(books: Books, step: int) -> int:
    return min(step, len(books.ledger) - 1)


@compiled
def copy(source: Array, target: Array) -> None:
    for index in range(source.size):
        target[index] = source[index]
