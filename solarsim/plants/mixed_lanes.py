"""Many mixed-tank designs stepped side by side.

One design is a single chain of dependent sums, which leaves most of a processor idle. Here the innermost loop
runs across designs, so the compiler puts several into each vector instruction. The step is `mixed_step` itself,
and each design's numbers come out the same to the last bit.
"""

from itertools import accumulate

from numba.np.unsafe.ndarray import to_fixed_tuple

from solarsim.compiling import compiled, compiled_loop
from solarsim.components.collector import Collector
from solarsim.components.controller import Controller
from solarsim.components.loads import ClosedLoop, HotWater
from solarsim.components.tank import Tank
from solarsim.constants import Array
from solarsim.plants.design import Design, Span, moment
from solarsim.plants.ledger import TERMS
from solarsim.plants.mixed import mixed_step

LANES = 32

# A block has a column for each design. Its rows are the design's numbers, then its state, then its ledger.
_A, _B, _C, _D, NUMBERS = accumulate(len(kind._fields) for kind in Design.__annotations__.values())
TEMPERATURE, RUNNING, LEDGER = NUMBERS, NUMBERS + 1, NUMBERS + 2
ROWS = LEDGER + TERMS


@compiled
def _design(column: Array) -> Design:
    numbers = to_fixed_tuple(column, NUMBERS)
    return Design(
        Collector(*numbers[:_A]),
        Controller(*numbers[_A:_B]),
        Tank(*numbers[_B:_C]),
        HotWater(*numbers[_C:_D]),
        ClosedLoop(*numbers[_D:]),
    )


@compiled_loop
def advance(blocks: Array, parts: int, span: Span) -> None:
    seconds = span.seconds / parts
    for index in range(len(blocks)):
        # With the shape a constant, the compiler can see that the rows never overlap.
        block = blocks[index].reshape(ROWS, LANES)
        for step in range(span.start, span.stop):
            now = moment(span.series, step)
            for _ in range(parts):
                for lane in range(LANES):
                    column = block[:, lane]
                    column[TEMPERATURE], running, flows = mixed_step(
                        _design(column),
                        now,
                        span.operation,
                        column[TEMPERATURE],
                        column[RUNNING] > 0.0,
                        seconds,
                    )
                    column[RUNNING] = running
                    for term in range(TERMS):
                        column[LEDGER + term] += flows[term] * seconds
