"""A liquid system with a tank in layers: the wiring that the pumped plant and the thermosiphon share."""

from typing import NamedTuple

from solarsim.case.system import Case
from solarsim.compiling import compiled
from solarsim.components.collector import Line, power_at
from solarsim.components.controller import may_run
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
from solarsim.constants import MINUTE, Array
from solarsim.plants.design import Design, Operation, State, charging_seconds
from solarsim.plants.forcing import Forcing
from solarsim.plants.ledger import Flows, book, copy
from solarsim.plants.stages import finish, plan

# An infinite exchanger would need an infinite flow. This one meets its load from 1 K above the floor.
CLOSEST_APPROACH = 1.0
# Beyond stability, these bounds on an explicit step keep an hourly month within 0.005 of one in minutes.
MOST_KELVIN = 4.0  # of the tank's mean
MOST_OF_CHARGING = 0.05
LONGEST_IN_SUN = 900.0  # s
# A seeking inlet jumps between layers and a thermostat switches, so each wants shorter steps.
SEEKING_CAUTION = 2.0
ELEMENT_CAUTION = 3.0


class Fittings(NamedTuple):
    """What a tank in layers has beyond the common design."""

    element: Element
    port: int  # the layer that a fixed inlet feeds: the first below any element
    sunny_pace: float  # explicit steps a second while the collector may run
    caution: float  # explicit steps for each one that the bounds allow

    @classmethod
    def of(cls, case: Case, design: Design, forcing: Forcing) -> "Fittings":
        assert case.tank
        longest = min(max(MOST_OF_CHARGING * charging_seconds(design, forcing.mean), MINUTE), LONGEST_IN_SUN)
        caution = (SEEKING_CAUTION if design.tank.seeking else 1.0) * (ELEMENT_CAUTION if case.element else 1.0)
        return cls(Element.of(case), min(case.heated_nodes, case.tank.nodes - 1), 1 / longest, caution)


class Supply(NamedTuple):
    """The collector loop during one sub-step."""

    line: Line
    rate: float  # W/K; zero while the loop stands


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
    design: Design, port: int, supply: Supply, enabled: float, state: State, seconds: float
) -> tuple[Stream, float, float]:
    """The collector's stream, the share of the time that it runs, and the share that it would like to."""
    tank, controller, layers = design.tank, design.controller, state.temperatures
    inlet = layers[-1]
    power = power_at(supply.line, inlet)
    wanted = supply.rate > 0.0 and power > controller.stop_power
    wanted = wanted and may_run(controller, supply.line, inlet, state.running[0] > 0.0)
    state.running[0] = wanted and enabled > 0.0
    if not wanted:
        return Stream(0.0, 0.0, 0), 0.0, 0.0
    outlet = inlet + power / supply.rate
    layer, share = entry_layer(tank, layers, outlet, port), enabled
    if outlet > tank.limit and not controller.dumps:
        room = tank.capacity * (tank.limit - layers[0])
        share = min(share, room / (supply.rate * (outlet - layers[0]) * seconds))
    return Stream(share * supply.rate, outlet, layer), share, 1.0


@compiled
def _stage(
    design: Design,
    fittings: Fittings,
    supply: Supply,
    loads: Loads,
    operation: Operation,
    state: State,
    seconds: float,
) -> Flows:
    """One explicit step."""
    layers = state.temperatures
    tank, taps, closed, bottom = design.tank, loads.taps, loads.closed, layers.size - 1
    element, top = fittings.element, layers[0]
    charge, pumping, wanted = _charge(design, fittings.port, supply, operation.pump_enabled, state, seconds)
    collected = charge.rate * (charge.temperature - layers[bottom])

    mains, back = Stream(0.0, 0.0, bottom), Stream(0.0, 0.0, bottom)
    if taps.rate > 0.0:
        mains = Stream(rate_through_tank(taps, top), taps.mains, entry_layer(tank, layers, taps.mains, bottom))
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
    fittings: Fittings,
    supply: Supply,
    loads: Loads,
    operation: Operation,
    state: State,
    row: Array,
    remaining: float,
) -> float:
    """Advance by as much of the remaining seconds as is safe, and return how many that was."""
    tank, element, layers = design.tank, fittings.element, state.temperatures
    pace = turnover(tank, supply.rate + loads.taps.rate + loads.closed_rate)
    charging, least_pace = (supply.line.power, fittings.sunny_pace) if supply.rate > 0.0 else (0.0, 0.0)
    power = max(charging + operation.extra_heat, loads.taps.need + loads.closed.need)
    pace = max(pace, least_pace, power / (MOST_KELVIN * tank.capacity * layers.size))
    substep = plan(remaining, fittings.caution * pace)

    copy(layers, state.saved)
    unused = element.power * substep.seconds
    for _ in range(substep.stages):
        flows = _stage(design, fittings, supply, loads, operation, state, substep.stage_seconds)
        book(row, flows, substep.weight)
        unused -= flows.element * substep.weight
    finish(substep, state.saved, layers)
    if unused > 0.0:
        # Averaging the stages can leave the top short of a set point that the element had the power to reach.
        heated = heat(element, tank, layers, loads.set_temperature, unused)
        book(row, Flows(0.0, 0.0, 0.0, 0.0, heated, 0.0, heated, 0.0, 0.0, 0.0, 0.0, 0.0), 1.0)
    return substep.seconds
