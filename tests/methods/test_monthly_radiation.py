"""Monthly radiation, the mean modifier and utilizability, each against a source of its own."""

import numpy as np
import pytest
from methods.tables import MJ
from pvlib import iam, irradiance, solarposition
from pytest import approx

from solarsim.methods import hours, radiation
from solarsim.methods.geometry import MEAN_DAYS, mean_day
from solarsim.methods.utilizability import Clark, Evans, Klein, clark_hourly, clark_peak_ratio
from solarsim.weather import read_weather

MONTHS = np.arange(1, 13)


def sun_path(day, tilt, azimuth, points=4000):
    """Hour angles through the day, with the cosines of the zenith and incidence angles from pvlib."""
    omega = ((2 * np.arange(points) + 1) / points - 1)[:, None] * day.sunset
    zenith = solarposition.solar_zenith_analytical(day.latitude, omega, day.declination)
    bearing = solarposition.solar_azimuth_analytical(day.latitude, omega, day.declination, zenith)
    facing = irradiance.aoi_projection(tilt, azimuth, np.degrees(zenith), np.degrees(bearing))
    return omega, np.cos(zenith), np.maximum(facing, 0)


def test_klein_theilacker_is_the_integral_over_the_day():
    random = np.random.default_rng(1)
    latitude, tilt, azimuth = (random.uniform(*span, 300) for span in ((-65, 65), (0, 90), (0, 360)))
    days = random.choice(MEAN_DAYS, 300)
    day = mean_day(latitude, days)
    light = radiation.klein_theilacker(0.55 * day.extraterrestrial, latitude, days, tilt, azimuth)
    omega, height, facing = sun_path(day, tilt, azimuth)
    beam = (day.a + day.b * np.cos(omega) - light.diffuse_fraction) * facing
    assert light.beam == approx(np.maximum(beam.sum(axis=0) / height.sum(axis=0), 0), rel=1e-4, abs=1e-5)


@pytest.mark.parametrize("latitude", [-80, -34, 0, 10, 43, 70])
@pytest.mark.parametrize("tilt", [0, 40, 90])
def test_liu_jordan_is_the_ratio_above_the_atmosphere(latitude, tilt):
    days = MEAN_DAYS[mean_day(latitude, MEAN_DAYS).extraterrestrial > 1 * MJ]
    day = mean_day(latitude, days)
    light = radiation.liu_jordan(0.5 * day.extraterrestrial, latitude, days, tilt)
    _, height, facing = sun_path(day, tilt, 180 if latitude >= 0 else 0)
    assert light.beam / (1 - light.diffuse_fraction) == approx(facing.sum(0) / height.sum(0), rel=1e-4, abs=1e-5)


def test_madison_in_may():
    """Braun et al.'s appendix prints 17.86 by Klein and Theilacker. 17.43 is by a separate script."""
    assert radiation.klein_theilacker(19.32 * MJ, 43.1, 135, 43.1, 180).tilted / MJ == approx(17.86, abs=0.05)
    assert radiation.liu_jordan(19.32 * MJ, 43.1, 135, 43.1).tilted / MJ == approx(17.43, abs=0.005)


def test_turned_planes_over_snow():
    """A regression; the values are a separate script's."""
    light = radiation.klein_theilacker(6.44 * MJ, 43, 17, 60, np.array([180, 210, 270, 90]), albedo=0.7)
    assert light.tilted / MJ == approx([13.118, 12.029, 6.544, 6.544], abs=0.001)


@pytest.mark.parametrize("latitude", [-90, -75, 66.4, 67, 69, 71.3, 90])
def test_a_polar_month_gives_no_more_than_the_sun_can(latitude):
    """Twilight gives some light in months whose mean day has no sunrise."""
    horizontal = 0.5 * mean_day(latitude, MEAN_DAYS).extraterrestrial + 0.05 * MJ
    flat = radiation.klein_theilacker(horizontal, latitude, MEAN_DAYS, 0, 180)
    assert flat.ratio == approx(1, abs=0.05)
    for upright in (
        radiation.liu_jordan(horizontal, latitude, MEAN_DAYS, 90),
        radiation.klein_theilacker(horizontal, latitude, MEAN_DAYS, 90, 180 * (latitude > 0)),
    ):
        assert (upright.beam * horizontal <= 1367 * upright.day.seconds).all()
        dark = upright.day.extraterrestrial == 0
        assert upright.ratio[dark] == approx(0.5 + 0.2 * 0.5)  # half the sky and half the ground
        assert not upright.in_range[dark].any()


@pytest.mark.parametrize(("tilt", "azimuth"), [(36, 180), (90, 180), (60, 100)])
def test_the_mean_modifier_agrees_with_an_hourly_year(tilt, azimuth):
    weather = read_weather("greensboro")
    data = weather.data
    sun = data.solar_zenith, data.solar_azimuth
    plane = irradiance.get_total_irradiance(tilt, azimuth, *sun, data.dni, data.ghi, data.dhi, albedo=0.2)
    beam = plane.poa_direct * iam.ashrae(irradiance.aoi(tilt, azimuth, *sun), 0.2)
    absorbed = beam + 0.85 * plane.poa_sky_diffuse + 0.6 * plane.poa_ground_diffuse
    hourly = absorbed.groupby(data.index.month).sum() / plane.poa_global.groupby(data.index.month).sum()

    horizontal = weather.climate.months.horizontal.to_numpy()
    light = radiation.klein_theilacker(horizontal, weather.latitude, MEAN_DAYS, tilt, azimuth)
    monthly = hours.mean_modifier(light, lambda angle: iam.ashrae(angle, 0.2), 0.85, 0.6)
    # The worst months are a south wall's in summer, when the beam grazes it and one mean day says least.
    assert np.sqrt(np.mean((monthly - hourly) ** 2)) < 0.015


@pytest.mark.parametrize(
    ("clearness", "ratio", "noon_ratio", "xc", "printed"),
    [(0.428, 1.6281, 1.4930, 0.835, 0.246), (0.474, 1.0155, 1.0728, 0.538, 0.370)],
)
def test_klein_against_rome(clearness, ratio, noon_ratio, xc, printed):
    """January and April in Poles and Venturin's Tables 3 and 4."""
    assert Klein.of(clearness, ratio, noon_ratio, noon_irradiance=1)(xc) == approx(printed, abs=0.0005)


def test_the_noon_ratio_is_costas_equation_17():
    light = radiation.liu_jordan(12 * MJ, -25.5, 162, 40)
    ws, dec = light.day.sunset, np.degrees(light.day.declination)
    a_plus_b = 0.409 + 0.6609 + (0.5016 - 0.4767) * np.sin(ws - np.pi / 3)
    x = radiation.erbs_daily(light.clearness, np.degrees(ws)) / a_plus_b
    beam, view = (
        np.cos(np.radians(25.5 + dec - 40)) / np.cos(np.radians(25.5 + dec)),
        np.cos(np.radians(20)) ** 2,
    )
    assert hours.noon(light).ratio == approx((1 - x) * beam + x * view + 0.2 * (1 - view))


def test_clark_for_one_hour():
    xm = clark_peak_ratio(ratio=1.2, clearness=0.55, tilt=40, declination=0)
    assert clark_hourly(0.5 / xm, xm) == approx(0.5494, abs=1e-4)  # by a separate script, from the printed form
    assert clark_hourly(0.3, 2.0) == approx(0.7**2)  # the printed special case
    g = (3 - 1) / (2 - 3)
    assert clark_hourly(0.3, 3.0) == approx(abs(abs(g) - np.sqrt(g**2 + (1 + 2 * g) * 0.7**2)))


def curves(light, latitude):
    return {
        "klein": Klein.of(light.clearness, light.ratio, *hours.noon(light)),
        "clark": Clark.of(light),
        "evans": Evans.of(light.clearness, latitude, light.tilt, MONTHS),
    }


@pytest.mark.parametrize(
    ("name", "tilt", "azimuth", "rms"),
    [
        ("klein", 36, 180, 0.03),
        ("clark", 36, 180, 0.03),
        ("evans", 36, 180, 0.03),
        ("klein", 90, 90, 0.05),
        ("clark", 45, 0, 0.03),
    ],
)
def test_utilizability_agrees_with_an_hourly_year(name, tilt, azimuth, rms):
    """Scaled to noon, as published, Klein's curve is 0.10 out on the east wall."""
    weather = read_weather("greensboro")
    data, levels = weather.data, np.arange(50.0, 401, 50)
    sun = data.solar_zenith, data.solar_azimuth
    plane = irradiance.get_total_irradiance(tilt, azimuth, *sun, data.dni, data.ghi, data.dhi, albedo=0.2).poa_global
    above = [(plane - level).clip(lower=0).groupby(data.index.month).sum() for level in (0, *levels)]
    horizontal = weather.climate.months.horizontal.to_numpy()
    light = radiation.klein_theilacker(horizontal, weather.latitude, MEAN_DAYS, tilt, azimuth)
    error = curves(light, weather.latitude)[name](levels[:, None]) - np.array(above[1:]) / above[0].to_numpy()
    assert np.sqrt(np.mean(error**2)) < rms


@pytest.mark.parametrize("clearness", [0, 0.1, 0.25, 0.5, 0.95])
@pytest.mark.parametrize(("latitude", "tilt", "azimuth"), [(40, 40, 180), (-55, 90, 0), (78, 90, 0), (5, 90, 90)])
def test_utilizability_only_falls_and_stays_a_share(clearness, latitude, tilt, azimuth):
    horizontal = clearness * mean_day(latitude, MEAN_DAYS).extraterrestrial
    light = radiation.klein_theilacker(horizontal, latitude, MEAN_DAYS, tilt, azimuth)
    levels = np.concatenate(([-500, 0], np.geomspace(1, 1e6, 60)))[:, None]
    for name, curve in curves(light, latitude).items():
        phi = curve(levels)
        assert (phi >= 0).all() and (phi <= 1).all() and (np.diff(phi, axis=0) <= 1e-12).all(), name
        assert phi[0] == approx(0.97 if name == "evans" else 1), name
        assert curve.checks[0].passed.any() == (clearness == 0.5), name


def test_evans_has_the_southern_seasons_six_months_later():
    north, south = (Evans.of(0.5, latitude, 50, MONTHS)(200) for latitude in (35, -35))
    assert south == approx(np.roll(north, 6)) and south != approx(north)
