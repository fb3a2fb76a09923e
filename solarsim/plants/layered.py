"""A liquid system with a tank in layers: the wiring that the pumped plant and the thermosiphon share."""

from typing import NamedTuple

from solarsim.compiling import compiled
from solarsim.components.collector import Line, power_at
from solarsim.components.element import Element, heat
from solarsim.components.layered_tank import (
    Stream,
    entry_layer,
    flow_through,
    mix_inversions,
    relieve,
    turnover,
)
from solarsim.components.loads import Demand, Draw, heat_drawn, rate_through_tank
from solarsim.constants import Array
from solarsim.plants.design import Design, Operation, State
from solarsim.plants.ledger import Flows, book, copy
from solarsim.plants.stages import finish, plan

# An infinite exchanger would need an infinite flow. This one meets its load from 1 K above the floor.
CLOSEST_APPROACH = 1.0
MOST_COURANT = 1.0
MOST_KELVIN = 4.0


class Supply(NamedTuple):
    """The collector loop during one sub-step."""

    line: Line
    rate: float  # W/K; zero while the loop stands
    port: int  # the layer that a fixed inlet feeds


class Loads(NamedTuple):
    taps: Draw
    closed: Demand
    closed_rate: float  # the most that the closed loop circulates, W/K
    set_temperature: float


@compiled
def connect(design: Design, operation: Operation, taps: Draw, closed: Demand) -> Loads:
    closed_rate = min(1 / closed.resistance, closed.need / CLOSEST_APPROACH)
    return Loads(taps, closed, closed_rate, design.hot_water.set_temperature + operation.set_point_change)


@compiled
def _charge(
    design: Design, supply: Supply, enabled: float, layers: Array, seconds: float
) -> tuple[Stream, float, float]:
    """The collector's stream, the share of the time that it runs, and the share that it would like to."""
    tank, inlet = design.tank, layers[-1]
    power = power_at(supply.line, inlet)
    if supply.rate == 0.0 or power <= design.controller.stop_power:
        return Stream(0.0, 0.0, 0), 0.0, 0.0
    outlet = inlet + power / supply.rate
    layer, share = entry_layer(tank, layers, outlet, supply.port), enabled
    if outlet > tank.limit and not design.controller.dumps:
        room = tank.capacity * (tank.limit - layers[0])
        share = min(share, room / (supply.rate * (outlet - layers[0]) * seconds))
    return Stream(share * supply.rate, outlet, layer), share, 1.0


@compiled
def _stage(
    design: Design,
    element: Element,
    supply: Supply,
    loads: Loads,
    operation: Operation,
    layers: Array,
    seconds: float,
) -> Flows:
    """One explicit step."""
    tank, taps, closed, bottom = design.tank, loads.taps, loads.closed, layers.size - 1
    top = layers[0]
    charge, pumping, wanted = _charge(design, supply, operation.pump_enabled, layers, seconds)
    collected = charge.rate * (charge.temperature - layers[bottom])

    mains, back = Stream(0.0, 0.0, bottom), Stream(0.0, 0.0, bottom)
    if taps.rate > 0.0:
        mains = Stream(
            rate_through_tank(taps, top), taps.mains, entry_layer(tank, layers, taps.mains, bottom)
        )
    if closed.need > 0.0 and top > closed.floor:
        rate = min(loads.closed_rate, closed.need / (top - closed.floor))
        back = Stream(rate, closed.floor, entry_layer(tank, layers, closed.floor, bottom))
    drawn, exchanged = heat_drawn(taps, top), back.rate * (top - closed.floor)

    loss = flow_through(tank, layers, charge, mains, back, seconds)
    if operation.extra_heat > 0.0:
        layers[bottom] += operation.extra_heat * seconds / tank.capacity
    mix_inversions(layers)
    dumped = relieve(tank, layers) / seconds if layers[0] > tank.limit else 0.0
    heated = 0.0
    if element.power > 0.0:
        heated = heat(element, tank, layers, loads.set_temperature, element.power * seconds) / seconds

    return Flows(
        collected,
        loss,
        dumped,
        drawn + exchanged,
        max(taps.need - drawn, 0.0) + max(closed.need - exchanged, 0.0) + heated,
        taps.need + closed.need + element.standby * max(loads.set_temperature - tank.room, 0.0),
        heated,
        operation.extra_heat,
        pumping,
        wanted - pumping,
        taps.rate,
        mains.rate,
    )


@compiled
def layered_substep(
    design: Design,
    element: Element,
    supply: Supply,
    loads: Loads,
    operation: Operation,
    state: State,
    row: Array,
    remaining: float,
    least_pace: float,
) -> float:
    """Advance by as much of the remaining seconds as is safe, and return how many that was."""
    tank, layers = design.tank, state.temperatures
    pace = turnover(tank, supply.rate + loads.taps.rate + loads.closed_rate) / MOST_COURANT
    charging = supply.line.power if supply.rate > 0.0 else 0.0
    power = max(charging + operation.extra_heat, loads.taps.need + loads.closed.need)
    substep = plan(remaining, max(pace, least_pace, power / (MOST_KELVIN * tank.capacity * layers.size)))

    copy(layers, state.saved)
    unused = element.power * substep.seconds
    for _ in range(substep.stages):
        flows = _stage(design, element, supply, loads, operation, layers, substep.stage_seconds)
        book(row, flows, substep.weight)
        unused -= flows.element * substep.weight
    finish(substep, state.saved, layers)
    if unused > 0.0:
        # Averaging the stages can leave the top short of a set point that the element had the power to reach.
        heated = heat(element, tank, layers, loads.set_temperature, unused)
        book(row, Flows(0.0, 0.0, 0.0, 0.0, heated, 0.0, heated, 0.0, 0.0, 0.0, 0.0, 0.0), 1.0)
    return substep.seconds
