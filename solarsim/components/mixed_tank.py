"""A fully mixed tank, stepped by Kaplanis's equation 2.4 with the tank's loss and the draw added.

Kaplanis takes every heat flow at the step's mean temperature, T + rise. Each flow is a straight line in the
rise, so the balance 2 C rise / dt = sum of flows solves to rise = drive / stiffness, where the drive is the net
power at T and the stiffness is 2 C / dt plus every conductance.

A tempering valve bends its line, and always so as to leave the tank warmer. The true rise is therefore the
larger of the two straight-line answers, and needs no iteration.
"""

from typing import NamedTuple

from solarsim.compiling import compiled
from solarsim.components.loads import Demand, Draw
from solarsim.components.tank import Tank


class Balance(NamedTuple):
    temperature: float  # at the start of the step
    inertia: float  # 2 C / dt, W/K
    drive: float  # W
    stiffness: float  # W/K


class Outcome(NamedTuple):
    rise: float  # to the step's mean temperature; the step ends twice as far up
    exchanged: float  # W to the closed loop


@compiled
def standing(tank: Tank, temperature: float, seconds: float) -> Balance:
    """The balance of a tank that only loses heat to its room."""
    inertia = 2 * tank.capacity / seconds
    return Balance(temperature, inertia, tank.side_loss * (tank.room - temperature), inertia + tank.side_loss)


@compiled
def plus(balance: Balance, power: float, conductance: float) -> Balance:
    """Add a flow into the tank: `power` now, and `conductance` less for each kelvin of rise."""
    return Balance(balance.temperature, balance.inertia, balance.drive + power, balance.stiffness + conductance)


@compiled
def exchanger_reach(balance: Balance, load: Demand) -> float:
    """How many rises ahead the closed loop's exchanger sees the tank.

    Normally one, the mean. A large exchanger would then pull the tank through its floor, so it looks further
    ahead: two, the step's end, when it is infinite.
    """
    return max(1.0, 2.0 - load.resistance * balance.inertia)


@compiled
def _serve_closed_loop(balance: Balance, load: Demand) -> Outcome:
    exchanged = 0.0
    if load.need > 0.0:
        reach = exchanger_reach(balance, load)
        excess = (balance.temperature - load.floor) * balance.stiffness + reach * balance.drive
        # A tank that starts below the floor serves the load only from the moment that it passes it.
        below = max(load.floor - balance.temperature, 0.0) * balance.stiffness
        most = load.need * max(1.0 - below / max(2 * balance.drive, 1e-300), 0.0)
        exchanged = min(max(excess, 0.0) / (load.resistance * balance.stiffness + reach), most)
    return Outcome((balance.drive - exchanged) / balance.stiffness, exchanged)


@compiled
def warmer(first: Outcome, second: Outcome) -> Outcome:
    return first if first.rise >= second.rise else second


@compiled
def serve(balance: Balance, taps: Draw, load: Demand) -> Outcome:
    """Solve the step with both loads connected."""
    valve_open = plus(balance, taps.rate * (taps.mains - balance.temperature), taps.rate)
    valve_mixing = plus(balance, -min(taps.most, 1e300), 0.0)
    return warmer(_serve_closed_loop(valve_open, load), _serve_closed_loop(valve_mixing, load))
