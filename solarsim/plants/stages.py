"""Time stepping for stores in layers: the strong-stability-preserving Runge-Kutta method of order two.

A sub-step of s stages takes s explicit steps, each 1 / (s - 1) of its length, and then goes 1 / s of the way
back to where it began. That is as accurate as a second-order method, and it keeps every bound that a single
explicit step keeps, because it only averages such steps (Ketcheson 2008). With s = 2 it is Heun's method.
"""

import math
from typing import NamedTuple

from solarsim.compiling import compiled
from solarsim.constants import Array

MOST_STRIDES = 8


class Substep(NamedTuple):
    seconds: float
    stages: int
    stage_seconds: float  # the length of each explicit step
    weight: float  # the seconds for which each stage's flows count


@compiled
def plan(remaining: float, pace: float) -> Substep:
    """The next sub-step of what remains of a step, if explicit steps must come at least `pace` to the second."""
    needed = max(1, math.ceil(remaining * pace))
    strides = min(needed, MOST_STRIDES)
    seconds = remaining if strides == needed else remaining * strides / needed
    return Substep(seconds, strides + 1, seconds / strides, seconds / (strides + 1))


@compiled
def finish(substep: Substep, start: Array, temperatures: Array) -> None:
    back = 1.0 / substep.stages
    for layer in range(temperatures.size):
        temperatures[layer] += back * (start[layer] - temperatures[layer])
