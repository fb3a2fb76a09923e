"""Public files, where a copy is at hand. Rows, GHI and temperature are from the table that comes with them."""

import re

import numpy as np
import pytest
from weather_samples import SHARED, needs_shared, said, solar_fraction, walls

from solarsim.case.site import Site
from solarsim.weather import read_weather, site_climate

pytestmark = needs_shared

LISTED = re.compile(r"^\| (\S+/\S+) \| (\d+) \| (\S+) \| (\d+) \| (\S+) \|", re.MULTILINE)
FILES = LISTED.findall((SHARED / "README.md").read_text(encoding="utf-8")) if SHARED.is_dir() else []
# What is known to be odd about each. All the others must be read without a word.
ODDITIES = {
    r"_TMY\.epw": ["solar time", "DHI was computed"],
    "TMYx": ["shifted by -30"],
    "INMET": ["beam was derived from GHI - DHI"],
    "IGDG": ["DNI was computed"],
    "mannheim": ["shifted by +30", "DNI was computed"],
    # PVGIS wrote zeros for two days in May.
    r"2023\.(csv|json)": ["UTC+1", "zero through 2 whole days"],
    r"2023\.epw": ["zero through 2 whole days"],
}


@pytest.mark.parametrize(("name", "rows", "latitude", "ghi", "air"), FILES)
def test_each_file_has_its_listed_totals_and_only_its_known_oddities(name, rows, latitude, ghi, air):
    weather = read_weather(SHARED / name)
    assert len(weather.data) == int(rows) and len(weather.climate.months) == 12
    assert weather.latitude == pytest.approx(float(latitude), abs=0.006)
    assert weather.data["ghi"].sum() * weather.step_minutes / 60e3 == pytest.approx(float(ghi), abs=0.51)
    assert weather.data["temp_air"].mean() == pytest.approx(float(air), abs=0.051)
    expected = next((phrases for pattern, phrases in ODDITIES.items() if re.search(pattern, name)), [])
    assert len(weather.warnings) == len(expected) and all(phrase in said(weather) for phrase in expected)
    assert 0 < solar_fraction(weather) < 1


def test_two_formats_of_one_year_agree():
    names = ("tmy2/WI-MADISON.tmy2", "formats/USA_WI_Madison.726410_TMY2.epw")
    assert np.ptp([solar_fraction(SHARED / name) for name in names]) < 0.002


def test_the_three_pvgis_files_agree_and_are_in_local_time():
    first, *others = (read_weather(path) for path in SHARED.glob("formats/tmy_45*"))
    assert len(others) == 2
    for other in others:
        assert other.data.index.equals(first.data.index)
        np.testing.assert_allclose(walls(other), walls(first), rtol=1e-4)
        assert solar_fraction(other) == pytest.approx(solar_fraction(first), abs=1e-4)
    # At 8 E on UTC+1 the sun is highest at 12:28.
    assert first.data["ghi"].groupby(first.data.index.hour).sum().idxmax() == 12


@pytest.mark.parametrize("name", ["madison", "charleston", "albuquerque", "seattle"])
def test_the_synthetic_year_stands_in_for_the_real_one(name):
    real = read_weather(next(SHARED.glob(f"tmy/*{name.title()}*")))
    np.testing.assert_allclose(site_climate(Site(), name).months, real.climate.months, rtol=2e-4, atol=0.006)
    for seed in range(3):
        assert solar_fraction(read_weather(name, seed=seed)) == pytest.approx(solar_fraction(real), abs=0.03)
