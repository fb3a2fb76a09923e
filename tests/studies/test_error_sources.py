"""The split of a method's error, for one case and for an ensemble."""

import numpy as np
import pandas as pd
import pytest
from methods.tables import PROCESS, SYSTEMS, WATER
from pytest import approx
from study_files import edited, figure_data, run_study

from solarsim import InputError, estimate, read_weather, simulate
from solarsim.methods.designs import Designs
from solarsim.report.page import Figure
from solarsim.report.style import as_png
from solarsim.validation.error_map import Split, error_map
from solarsim.validation.error_split import PARTS, split_error, stages
from solarsim.validation.own_hours import OwnHours


def greensboro_with(rows=slice(None), **columns):
    weather = read_weather("greensboro")
    data = weather.data[["ghi", "dni", "dhi", "temp_air"]].assign(**columns).iloc[rows]
    return read_weather(data, latitude=weather.latitude, longitude=weather.longitude)


def check_split(case, weather):
    result = simulate(case, weather)
    split = split_error(result)
    expected = estimate(case, result.weather).annual - result.annual["solar_fraction"]
    assert split.index.name == "method" and list(split) == [*PARTS, "total"] and np.isfinite(split).all(axis=None)
    assert split["total"].to_dict() == approx(expected.to_dict())
    assert split[list(PARTS)].sum(axis=1).to_numpy() == approx(split["total"].to_numpy())
    return split


@pytest.mark.parametrize("system", ["water", "thermosiphon", "process", "air"])
def test_the_parts_add_up_to_method_minus_simulation(system):
    split = check_split(SYSTEMS[system].replace({"collector.b0": 0.1}), "greensboro")
    assert list(split["utilizability"] == 0) == [name in ("f-chart", "f-chart-air") for name in split.index]
    # The sunny hours are warmer than the day's mean, so a method that uses that mean collects too little.
    assert (split["ambient"].drop("open-loop-refit", errors="ignore") < 0).all()


def test_a_case_with_no_method_has_an_empty_split():
    assert check_split(PROCESS.replace({"hot_water": WATER.hot_water}), "greensboro").empty


def test_part_of_a_year_at_a_finer_step():
    assert len(check_split(WATER.replace({"simulation.step_minutes": 20}), greensboro_with(slice(1000, 2500)))) == 3


def test_a_polar_table_with_its_own_tilted_radiation(tmp_path):
    horizontal = np.array([0, 0.8, 5, 13, 19, 21, 17, 10, 4, 1.2, 0.05, 0])
    rows = "".join(f"{month},{h},{2 * h},-5\n" for month, h in enumerate(horizontal, 1))
    (tmp_path / "polar.csv").write_text("month,horizontal [MJ/m2/day],tilted [MJ/m2/day],temp_air [C]\n" + rows)
    split = check_split(WATER.replace({"site.latitude": 72}), tmp_path / "polar.csv")
    assert (split["radiation"] > 0.05).all()  # no plane gets twice the horizontal's light under a summer sun


def test_air_of_one_temperature_leaves_no_ambient_part():
    split = check_split(WATER, greensboro_with(temp_air=10.0))
    assert split.loc[["f-chart", "open-loop"], "ambient"].to_numpy() == approx(0, abs=1e-6)


def test_with_the_hours_own_weather_a_collector_without_loss_is_exact():
    """All that it absorbs is then delivered, but for what is left in the tank."""
    case = WATER.replace({"collector.fr_ul": 0, "collector.area": 1, "collector.b0": 0.2, "tank.ua": 0})
    split = check_split(case, "sand-point").loc["open-loop"]
    assert split["correlation"] == approx(0, abs=1e-4) and abs(split["radiation"]) > 1e-3


def test_the_hours_utilizability_is_the_gain_at_a_fixed_inlet():
    """By its definition: the sum of max(0, FR(τα) G - FR UL (Ti - Ta)) over the sum of FR(τα) G."""
    weather, inlet = read_weather("greensboro"), 50
    light = sum(weather.plane(weather.latitude, 180)[:3])
    steps = pd.DataFrame({"gain": (0.75 * light - 4.5 * (inlet - weather.data.temp_air)).clip(0), "all": 0.75 * light})
    months = steps.groupby(steps.index.month).sum()
    hours = OwnHours(Designs([WATER], weather.climate), weather)
    assert hours.utilizability(4.5 / 0.75 * (inlet - hours.ambient))[0] == approx(
        (months.gain / months["all"]).to_numpy()
    )


def test_a_batch_gives_each_case_its_own_stages():
    weather = read_weather("miami")
    cases = [WATER, PROCESS, WATER.replace({"collector.tilt": 70, "collector.fr_ul": 7}), SYSTEMS["air"]]
    together = stages(cases, weather, ["open-loop"])["open-loop"].annual
    alone = np.hstack([stages([case], weather, ["open-loop"])["open-loop"].annual for case in cases])
    assert together == approx(alone, nan_ok=True) and np.isnan(together).any(axis=0).tolist() == [0, 0, 0, 1]


def test_a_maps_interval_resamples_whole_systems():
    """Twelve equal months tell no more than one, so the interval is about ±1.96 σ / √systems."""
    errors = np.repeat(np.tile([-1.0, 1.0], 50), 12)
    months = pd.DataFrame(dict.fromkeys([*PARTS, "total"], errors), np.repeat(range(100), 12))
    found = error_map(Split(pd.DataFrame(), pd.concat([months.assign(air=0.0), months.assign(air=9.0)])), 6, seed=0)
    assert found[["median", "systems", "total"]].to_numpy().tolist() == [[0, 100, 0], [9, 100, 0]]
    assert found[["total_low", "total_high"]].to_numpy() == approx(np.tile([-0.196, 0.196], (2, 1)), abs=0.03)


def small_study(folder, **values):
    path = edited("error-sources", folder, values)
    text = (folder / "mine.toml").read_text(encoding="utf-8")
    (folder / "mine.toml").write_text(text[: text.index("[ensembles.space-heating]")], encoding="utf-8")
    return path


def test_the_study_reports_what_it_measured_and_repeats(tmp_path):
    path = small_study(tmp_path, cases=24, bins=2, mapped='["closed-loop"]')
    page = run_study(path)
    found = page.summary["ensembles"]["table-2"]["open-loop"]
    assert sum(found[part]["mean"] for part in PARTS) == approx(found["total"]["mean"])
    assert all(each["mean_low"] <= each["mean"] <= each["mean_high"] for each in found.values())
    assert f"has an annual RMS error of {found['total']['rms']:.3f}" in page.findings[1]
    bins = figure_data(page, "map-2-phi-f-chart")
    assert (bins.groupby("quantity").size() == 2).all() and "minimum" in set(bins["quantity"]) - {"mains"}
    assert all(as_png(block) for block in [block for block in page.blocks if isinstance(block, Figure)][:2])
    assert run_study(path).summary == page.summary


def test_one_system_gives_no_trend_and_no_nan(tmp_path):
    page = run_study(small_study(tmp_path, cases=1))
    assert "no clear trend" in page.findings[1] and "nan" not in " ".join(page.findings).split()


def test_a_mapped_ensemble_must_exist(tmp_path):
    with pytest.raises(InputError, match=r"mine\.toml: mapped has table2, .* Did you mean table-2"):
        run_study(small_study(tmp_path, mapped='["table2"]'))
