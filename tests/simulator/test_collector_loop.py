"""Collector, pipes, exchanger and controller, each against a balance that is solved here by other means."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from simulator.rig import BARE, CP, KWH, STILL, run, sky

from solarsim.components.collector import Collector, Line, output, power_at
from solarsim.components.controller import Controller, may_run, stop_temperature
from solarsim.corrections import counterflow_effectiveness
from solarsim.optics import Optics

RATE = 4 * 0.015 * CP  # of the rig's collector, W/K
CERTIFIED = {"area": 4, "eta0": 0.8, "a1": 3.5, "a2": 0.015, "tilt": 0}
both_tanks = pytest.mark.parametrize("nodes", [1, 3])


def watts(changes, nodes=1):
    """The steady gain at 800 W/m2 with the store at 60 C and the air at 20 C."""
    changes = changes | {"tank.initial_temperature": 60, "tank.nodes": nodes}
    return 1000 * run(STILL, sky(1, 800), changes).annual["collected_kwh"]


def rated(inlet):
    """Hottel and Whillier's gain of the rig's collector."""
    return 4 * (0.7 * 800 - 4 * (inlet - 20))


def certified(mean):
    """ISO 9806."""
    return 4 * (0.8 * 800 - 3.5 * (mean - 20) - 0.015 * (mean - 20) ** 2)


def test_the_collector_alone_is_a_straight_line():
    line = output(Collector.of(BARE), 800.0, 20.0, 60.0)
    assert line.power == approx(rated(60))
    assert power_at(line, 200.0) == approx(rated(200))


def test_a_certificates_slope_is_the_derivative_of_its_curve():
    collector = Collector.of(BARE.replace({"collector": CERTIFIED}))
    below, line, above = (output(collector, 800.0, 20.0, inlet) for inlet in (59.99, 60.0, 60.01))
    assert line.slope == approx((below.power - above.power) / 0.02)


@both_tanks
def test_a_certificate_holds_at_the_mean_fluid_temperature(nodes):
    expected = brentq(lambda gain: certified(60 + gain / (2 * RATE)) - gain, 0, 4000)
    assert watts({"collector": CERTIFIED}, nodes) == approx(expected, rel=1e-6)


def test_a_certificate_holds_behind_an_exchanger():
    def spare(gain):
        outlet = 60 + gain / (0.6 * RATE)
        return certified(outlet - gain / (2 * RATE)) - gain

    assert watts({"collector": CERTIFIED, "exchanger.effectiveness": 0.6}) == approx(brentq(spare, 0, 4000), rel=1e-6)


@both_tanks
@pytest.mark.parametrize(
    ("changes", "fluid_rate", "conductance"),
    [
        ({"exchanger": {"effectiveness": 0.6}}, RATE, 0.6 * RATE),
        ({"exchanger": {"effectiveness": 0.6, "tank_flow": 0.005}}, RATE, 0.6 * RATE / 3),
        ({"exchanger": {"ua": 2 * RATE}}, RATE, 2 / 3 * RATE),  # balanced: NTU / (1 + NTU)
        ({"exchanger": {"effectiveness": 0.6}, "collector.fluid": "glycol"}, 0.06 * 3600, 0.6 * 0.06 * 3600),
    ],
)
def test_an_exchanger_raises_the_collectors_inlet(changes, fluid_rate, conductance, nodes):
    # Kaplanis 1.3, 1.5 and 1.7, without his elimination.
    expected = brentq(lambda gain: rated(60 + gain / conductance - gain / fluid_rate) - gain, 0, 4000)
    assert watts(changes, nodes) == approx(expected, rel=1e-6)


def test_a_textbooks_exchanger_factor_scales_the_gain():
    assert watts({"exchanger.factor": 0.9}) == approx(0.9 * rated(60), rel=1e-6)


@pytest.mark.parametrize("ratio", [0.1, 0.5, 0.999])
def test_counterflow_effectiveness(ratio):
    decay = math.exp(-1.5 * (1 - ratio))
    expected = (1 - decay) / (1 - ratio * decay)  # Kaplanis 1.6
    assert counterflow_effectiveness(150, 100, 100 / ratio) == approx(expected)
    assert counterflow_effectiveness(150, 100 / ratio, 100) == approx(expected)


def test_pipes_lose_heat_on_the_way_out_and_back():
    # Each pipe cools its water exponentially. The correction is of first order in UA / (m cp), here 0.02.
    inlet = 20 + 40 * math.exp(-3 / RATE)
    back = 20 + (inlet + rated(inlet) / RATE - 20) * math.exp(-5 / RATE)
    assert watts({"pipes": {"supply_ua": 3, "return_ua": 5}}) == approx(RATE * (back - 60), rel=0.002)


def test_a_table_of_modifiers_is_joined_by_straight_lines():
    optics = Optics(angle_modifiers=((50.0, 0.9), (70.0, 0.7)))
    assert optics.beam([0, 25, 60, 80, 90, 120]) == approx([1, 0.95, 0.8, 0.35, 0, 0])


@pytest.mark.parametrize("key", ["kd", "mean_modifier"])
def test_a_given_modifier_scales_the_light(key):
    assert watts({f"collector.{key}": 0.9}) == approx(4 * (0.9 * 0.7 * 800 - 4 * 40), rel=1e-6)


def test_the_beam_is_modified_at_its_own_angle():
    weather = sky(1)
    weather.data["dni"] = 800.0
    hour = run(STILL, weather, {"collector.b0": 0.2}).annual
    assert hour["collected_kwh"] == approx(4 * 0.7 * 0.8 / math.sqrt(2) * (1 - 0.2 * (math.sqrt(2) - 1)), rel=1e-6)


def test_the_controller_alone():
    controller = Controller.of(BARE.replace({"controller": {"on_difference": 8, "off_difference": 0.2}}))
    line = Line(inlet=30.0, power=160.0, slope=16.0)  # idle, the collector stands at 40 C
    assert may_run(controller, line, 31.9, False)
    assert not may_run(controller, line, 32.1, False)
    assert may_run(controller, line, 32.1, True)
    assert stop_temperature(controller, line) == approx(40 - 0.2 * RATE / 16)


@both_tanks
def test_the_dead_band_remembers_whether_the_pump_runs(nodes):
    # Starting takes 8 * 4 / 0.7 = 46 W/m2; running on takes 0.2 K of rise, or 18 W/m2.
    controller = {"on_difference": 8, "off_difference": 0.2, "pump_power": 40}
    result = run(STILL, sky(6, [30, 60, 30, 10, 30, 60]), {"controller": controller, "tank.nodes": nodes})
    assert result.steps["pump_hours"].tolist() == approx([0, 1, 1, 0, 0, 1])
    assert result.annual["pump_kwh"] == approx(3 * 0.040)
    assert not any("unstable" in warning for warning in result.warnings)


def test_a_mixed_tank_approaches_the_stagnation_temperature():
    hours = np.arange(1, 25)
    expected = 20 + 0.7 * 300 / 4 * (1 - np.exp(-16 * 3600 * hours / (300 * CP)))
    assert run(BARE, sky(24, 300)).steps["tank_temperature"].to_numpy() == approx(expected, abs=0.005)


@both_tanks
def test_stagnation_is_the_time_after_the_tank_is_full(nodes):
    # 2,800 W take 300 L from 20 to 60 C in 4.99 hours.
    changes = {"collector.fr_ul": 0, "tank.max_temperature": 60, "tank.nodes": nodes}
    day = run(BARE, sky(8, 1000), changes).annual
    assert day["pump_hours"] + day["stagnation_hours"] == approx(8)
    assert day["pump_hours"] == approx(day["collected_kwh"] / 2.8)
    if nodes == 1:
        assert day["collected_kwh"] == approx(300 * CP * 40 / KWH)
