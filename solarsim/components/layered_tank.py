"""A tank of equal, fully mixed layers. Layer 0 is the top."""

from typing import NamedTuple

from solarsim.compiling import compiled
from solarsim.components.tank import Tank
from solarsim.constants import Array


class Stream(NamedTuple):
    """Water that enters one layer, while as much leaves at the top or the bottom."""

    rate: float  # W/K
    temperature: float
    layer: int


@compiled
def entry_layer(tank: Tank, layers: Array, temperature: float, port: int) -> int:
    """Where water enters: at its port, or with seeking inlets at the layer nearest its temperature."""
    if not tank.seeking:
        return port
    # The layers are in order, so count the boundaries that are warmer than the water.
    layer = 0
    for below in range(1, layers.size):
        layer += layers[below - 1] + layers[below] > 2 * temperature
    return layer


@compiled
def turnover(tank: Tank, through: float) -> float:
    """The share of a layer's heat, per second, that streams of this total rate and conduction can replace."""
    return (through + 2 * tank.conduction + tank.side_loss + tank.end_loss) / tank.capacity


@compiled
def flow_through(tank: Tank, layers: Array, charge: Stream, mains: Stream, back: Stream, seconds: float) -> float:
    """Advance the layers by one explicit step, and return the loss to the room in W.

    `charge` leaves at the bottom; `mains` and `back`, the closed loop's return, leave at the top. Between layers
    only the net flow moves, and it carries the temperature of the layer that it comes from.
    """
    last, warming = layers.size - 1, seconds / tank.capacity
    here = layers[0]
    lid, base = tank.end_loss * (here - tank.room), tank.end_loss * (layers[last] - tank.room)
    leaving_bottom = charge.rate * layers[last] + base
    from_above, loss = -(mains.rate + back.rate) * here - lid, lid + base
    for layer in range(last):
        below = layers[layer + 1]
        down = charge.rate if layer >= charge.layer else 0.0
        down -= (mains.rate if layer < mains.layer else 0.0) + (back.rate if layer < back.layer else 0.0)
        to_below = down * (here if down > 0.0 else below) + tank.conduction * (here - below)
        wall = tank.side_loss * (here - tank.room)
        layers[layer] = here + warming * (from_above - to_below - wall)
        here, from_above, loss = below, to_below, loss + wall
    wall = tank.side_loss * (here - tank.room)
    layers[last] = here + warming * (from_above - leaving_bottom - wall)
    layers[charge.layer] += warming * charge.rate * charge.temperature
    layers[mains.layer] += warming * mains.rate * mains.temperature
    layers[back.layer] += warming * back.rate * back.temperature
    return loss + wall


@compiled
def mix_inversions(layers: Array) -> None:
    """Mix every run of layers in which warmer water lies under colder."""
    end = 1
    while end < layers.size:
        if layers[end] <= layers[end - 1]:
            end += 1
            continue
        start, total = end - 1, layers[end - 1]
        while True:
            if end < layers.size and layers[end] * (end - start) > total:
                total += layers[end]
                end += 1
            elif start > 0 and layers[start - 1] * (end - start) < total:
                start -= 1
                total += layers[start]
            else:
                break
        layers[start:end] = total / (end - start)
        end += 1


@compiled
def relieve(tank: Tank, layers: Array) -> float:
    """Cool ordered layers to the high limit, and return the heat thrown away in J."""
    excess, layer = 0.0, 0
    while layer < layers.size and layers[layer] > tank.limit:
        excess += layers[layer] - tank.limit
        layers[layer] = tank.limit
        layer += 1
    return excess * tank.capacity
