"""Faults that users of similar simulators have met. Each expected value is the closed form beside it."""

import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from simulator.rig import BARE, CP, DARK, DOMESTIC, KWH, STILL, at_hours, run, sky

from solarsim import InputError, Weather
from solarsim.components.layered_tank import mix_inversions
from solarsim.optics import Optics

both_tanks = pytest.mark.parametrize("nodes", [1, 10])


@both_tanks
def test_water_above_the_set_point_is_tempered_and_not_counted(nodes):
    tank = {"volume_litres": 1e8, "ua": 0, "initial_temperature": 70, "nodes": nodes}
    day = run(DARK, sky(24), {"tank": tank, "hot_water.litres_per_day": 100, "hot_water.set_temperature": 45}).annual
    assert day["tank_outflow_litres"] == approx(100 * (45 - 10) / (70 - 10), rel=1e-5)  # 58.3
    assert day["delivered_kwh"] == approx(100 * CP * (45 - 10) / KWH)  # 4.07
    assert day["solar_fraction"] == approx(1, abs=1e-12)


@pytest.mark.parametrize("minutes", [1, 15, 60])
def test_standby_loss_does_not_depend_on_the_step(minutes):
    result = run(DARK, sky(24), {"tank.ua": 2, "tank.initial_temperature": 60, "simulation.step_minutes": minutes})
    end = result.steps["tank_temperature"].iloc[-1]
    assert end == approx(20 + 40 * math.exp(-2 * 86400 / (300 * CP)), abs=1e-4)  # 54.86
    assert result.annual["tank_loss_kwh"] == approx(300 * CP * (60 - end) / KWH)


@both_tanks
def test_an_element_stops_at_the_set_point_within_a_step(nodes):
    tank = {"volume_litres": 200, "ua": 0, "initial_temperature": 15, "nodes": nodes}
    result = run(DARK, sky(1), {"tank": tank, "auxiliary": {"power_kw": 11.7, "heated_share": 1}})
    assert result.layers.to_numpy() == approx(55)
    assert result.annual["auxiliary_kwh"] == approx(200 * CP * 40 / KWH)  # 9.31


@pytest.mark.parametrize(("before", "after"), [([20.0, 60.0], [40, 40]), ([60.0, 20.0], [60, 20])])
def test_only_inverted_layers_mix(before, after):
    layers = np.array(before)
    mix_inversions(layers)
    assert layers.tolist() == after


@both_tanks
@pytest.mark.parametrize("controller", [None, {"on_difference": 8, "off_difference": 0.5}])
def test_the_pump_stops_at_sunset(nodes, controller):
    changes = {"tank.initial_temperature": 50, "tank.nodes": nodes, "controller": controller}
    steps = run(BARE, sky(6, [800, 0, 0, 0, 0, 0]), changes).steps
    assert steps["pump_hours"].tolist() == approx([1, 0, 0, 0, 0, 0])
    assert (steps["collected_kwh"].iloc[1:] == 0).all()
    assert steps["tank_temperature"].to_numpy() == approx(steps["tank_temperature"].iloc[0])


@both_tanks
def test_unstable_dead_bands_end_repeat_and_are_named(nodes):
    # The idle collector stands 0.7 * 57 / 4 = 10 K up, but the flow warms by only 0.63 K.
    changes = {"collector.flow": 0.06 / 4, "controller": {"on_difference": 8, "off_difference": 2}, "tank.nodes": nodes}
    first, second = (run(BARE, sky(24, 57), changes) for _ in range(2))
    pd.testing.assert_frame_equal(first.steps, second.steps, check_exact=True)
    assert first.annual["pump_hours"] == 0
    assert any("dead bands are unstable" in warning for warning in first.warnings)


@both_tanks
@pytest.mark.parametrize("high_limit", ["stop", "dump"])
def test_heat_above_the_limit_stays_on_the_ledger(nodes, high_limit):
    changes = {"collector.area": 36, "tank.max_temperature": 60, "controller.high_limit": high_limit}
    result = run(DOMESTIC, None, changes | {"tank.nodes": nodes})
    year = result.annual
    assert 59.9 < result.layers.to_numpy().max() <= 60 + 1e-9
    spent = year[["tank_loss_kwh", "dumped_kwh", "stored_change_kwh", "delivered_kwh"]].sum()
    assert spent == approx(year["collected_kwh"], rel=1e-9)
    if high_limit == "stop":
        assert year["stagnation_hours"] > 1000
        assert year["dumped_kwh"] == approx(0, abs=1e-6)
    else:
        assert year["stagnation_hours"] == approx(0, abs=1e-6)
        assert year["dumped_kwh"] > year["load_kwh"]


@both_tanks
def test_hours_without_a_draw_give_finite_results(nodes):
    changes = {"hot_water.litres_per_day": 200, "hot_water.profile": at_hours(7, 19), "tank.nodes": nodes}
    result = run(DOMESTIC, None, changes)
    assert np.isfinite(result.steps.to_numpy()).all() and np.isfinite(result.monthly.to_numpy()).all()
    assert result.steps["drawn_litres"].iloc[:24].tolist() == approx([100 * draw for draw in at_hours(7, 19)])


@pytest.mark.parametrize(("flow", "factor"), [(0.002, 0.810), (0.02, 1.000), (0.2, 1.022)])
def test_gain_follows_the_flow(flow, factor):
    # Kalogirou 5.3 and 5.4b for FR UL = 4.
    hour = run(STILL, sky(1, 1000), {"collector.test_flow": 0.02, "collector.flow": flow}).annual
    assert hour["collected_kwh"] / (4 * 0.7) == approx(factor, abs=0.0005)


def test_an_impossible_test_flow_is_refused():
    with pytest.raises(InputError, match=r"test_flow = 0\.0009 is too low"):
        BARE.replace({"collector.test_flow": 0.0009})  # m cp = 3.8, under FR UL


def test_the_angle_modifier_is_continuous_and_bounded():
    angles = np.linspace(0, 180, 18001)
    modifier = Optics(b0=0.2).beam(angles)
    assert modifier.min() == 0 and modifier.max() == 1
    assert np.abs(np.diff(modifier)).max() < 0.002
    assert Optics(b0=0.2).beam([60, 70]) == approx([0.800, 0.615], abs=0.0005)  # 1 - b0 (1 / cos - 1)
    assert not modifier[angles >= 90].any()


def test_the_angle_modifier_acts_on_diffuse_light():
    hour = run(STILL, sky(1, 500), {"collector.tilt": 45, "collector.b0": 0.2, "site.albedo": 0}).annual
    # K at the sky's effective angle, 56.47 degrees.
    assert hour["collected_kwh"] / (4 * 0.7 * hour["incident_kwh_m2"]) == approx(0.838, abs=0.0005)


@pytest.mark.parametrize("b0", [-0.2, 0.9])
def test_b0_in_another_convention_is_explained(b0):
    with pytest.raises(InputError, match=r"K = 1 - b0"):
        BARE.replace({"collector.b0": b0})


def test_seasons_and_orientation_south_of_the_equator():
    data = sky(8760).data
    data["temp_air"] = 18 + 5 * np.cos(2 * np.pi * (data.index.month - 1) / 12)
    data[["dni", "solar_azimuth"]] = 500.0, 0.0  # the sun stands in the north, 45 degrees up
    south = Weather("south", -33.9, 0.0, 0.0, 60, data)
    steps = run(DOMESTIC, south, {"hot_water.mains_temperature": None}).steps
    # Burch and Christensen: 18 + 10 / 3 + (0.28 + 0.018 * 18) * 10 / 2, at day 15 + 47 - 1.8 * 18.
    assert steps["mains_temperature"].max() == approx(24.35, abs=0.005)
    assert steps["mains_temperature"].idxmax().day_of_year == approx(30, abs=1)
    assert steps["incident_kwh_m2"].to_numpy() == approx(0.5 * math.cos(math.radians(45 - 33.9)))
