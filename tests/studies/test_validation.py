import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import solarsim
from solarsim import InputError
from solarsim.methods import METHOD_NAMES
from solarsim.studies.file import load_study
from solarsim.sweeps.dispatch import Computing
from solarsim.validation.statistics import interval, score
from solarsim.validation.trial import Trial, run_trials

SMALL = """
kind = "validation"
title = "Mine"
weather = "miami"
cases = 6
[ensembles.mine]
description = "water heaters"
methods = ["f-chart"]
[ensembles.mine.keys]
collector = { area = [2, 8], fr_tau_alpha = 0.7, fr_ul = 4 }
"tank.volume_litres" = { between = [50, 100], times = "collector.area" }
hot_water.litres_per_day = { one_of = [200, 300] }
"""


@pytest.fixture(scope="module")
def validation():
    return solarsim.validate(cases=30, workers=1)


@pytest.fixture(scope="module")
def table_2():
    return load_study("validation").study.ensembles["table-2"]


def test_the_default_ensemble_fills_brauns_table_2(table_2):
    study = load_study("validation").study
    systems = table_2.draw(study.cases, study.seed)
    area, mains, wanted = (systems[key] for key in table_2.keys if re.search("area|(mains|set)_temperature", key))
    draw = systems["hot_water.litres_per_day"] / area
    assert len(systems) >= 1000 and (wanted - mains).min() >= 5
    assert (draw * 4190 * (wanted - mains) / 1e6).between(4, 25).all()
    # Braun, Klein and Pearson, Table 2.
    for values, low, high in [
        (systems["collector.fr_tau_alpha"], 0.70, 0.85),
        (systems["collector.fr_ul"], 2.78, 8.33),
        (systems["tank.volume_litres"] * 4.19 / area, 175, 700),
        (systems["tank.u"], 0.25, 1.5),
        (mains, 5, 75),
        (wanted, 25, 90),
    ]:
        assert low <= values.min() < low + 0.05 * (high - low) and high - 0.05 * (high - low) < values.max() <= high


def test_the_seed_decides_the_systems(table_2):
    assert_frame_equal(table_2.draw(50, 1), table_2.draw(5000, 1).head(50))
    assert not table_2.draw(50, 1).equals(table_2.draw(50, 2))


def test_every_method_is_judged(validation):
    assert set(validation.methods.index) == set(METHOD_NAMES)
    assert np.isfinite(validation.methods).all().all()
    # Braun et al. find 0.019 for the open-loop method and 0.055 for the f-chart.
    rms = validation.methods["annual_rms"]
    assert rms["open-loop"] < 0.04 < rms["f-chart"]


def test_each_row_of_the_cases_can_be_repeated(validation):
    for row in validation.cases.groupby("ensemble").tail(1).to_dict("records"):
        tables = {}
        for key, value in row.items():
            if "." in key and value == value:
                table, name = key.split(".")
                tables.setdefault(table, {})[name] = value
        for name, fraction in solarsim.compare(solarsim.Case(**tables)).annual.items():
            assert pd.isna(row.get(name)) or row[name] == pytest.approx(fraction, abs=1e-5)


def test_the_scores_follow_from_the_cases(validation):
    systems = validation.cases.query("ensemble == 'table-2'")
    errors = systems["f-chart"] - systems["simulation"]
    expected = [30, errors.mean(), np.sqrt((errors**2).mean()), errors.abs().max()]
    assert validation.methods.loc["f-chart"].drop("monthly_rms").tolist() == pytest.approx(expected, abs=2e-5)


def test_systems_that_lose_heat_are_replaced_and_kept_apart(table_2):
    trial = run_trials({"it": table_2}, [solarsim.read_weather("sand-point")], 60, 0, Computing(workers=1))["it"]
    assert len(trial.systems) == 60 and len(trial.months) == 720
    assert trial.systems["simulation"].min() > 0 >= trial.set_aside.systems["simulation"].max()


def test_scores_by_hand():
    systems = pd.DataFrame({"simulation": [0.5, 0.5], "method": [0.8, 0.1]})
    months = pd.DataFrame({"load_kwh": [1, 0, 1, 1], "simulation": 0.5, "method": [0.6, 0, 0.3, 0.7]}, [0, 0, 1, 1])
    expected = [2, -0.05, np.sqrt(0.09 / 3), np.sqrt(0.125), 0.4]
    assert list(score(Trial(None, {}, systems, months), "method")) == pytest.approx(expected)


def test_the_bootstrap_resamples_whole_systems():
    # Twelve copies of each error add no information: the interval stays 1.96 standard errors of the 400 systems.
    errors = pd.Series(np.random.default_rng(0).normal(size=400))
    low, high = interval(errors.repeat(12), seed=0)
    assert (high - low) / 2 == pytest.approx(1.96 * errors.std() / 20, rel=0.1)


def test_the_command_writes_a_self_contained_report(solarsim_command):
    found = solarsim_command("validate", "--cases", 12, "--weather", "miami", "--seed", 7, "--json").json
    assert found["methods"]["open-loop"]["cases"] == 12
    folder = Path("solarsim-validation")
    html, markdown = ((folder / f"report.{suffix}").read_text(encoding="utf-8") for suffix in ("html", "md"))
    assert f"{found['methods']['f-chart']['annual_rms']:.3f}" in markdown.partition("|")[0]
    assert "solarsim validate --weather miami --cases 12 --seed 7" in html
    assert all(link.startswith("data:") for link in re.findall(r'(?:src|href)="([^"]*)', html))
    assert all((folder / link).is_file() for link in re.findall(r"\]\(([^)]*)\)", markdown))


def test_a_users_own_study_and_a_collection_of_them(solarsim_command):
    Path("mine.toml").write_text(SMALL)
    Path("both.toml").write_text('kind = "all"\ntitle = "Both"\nstudies = ["mine.toml"]\ntakes_weather = ["mine.toml"]')
    alone = solarsim_command("study", "mine.toml", "--weather", "sand-point", "--json").json
    both = solarsim_command("study", "both.toml", "--weather", "sand-point", "--json").json
    assert both["studies"]["mine"]["methods"] == alone["methods"] and alone["weather"] == ["sand-point"]
    assert "mine/report.md" in Path("solarsim-both/index.md").read_text(encoding="utf-8")


def test_a_bundled_study_can_be_copied(solarsim_command):
    assert solarsim_command("study", "validation", "--copy", "mine.toml").code == 0
    assert load_study("mine.toml").study == load_study("validation").study


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("cases =", "case =", "Did you mean cases"),
        ('["f-chart"]', '["fchart"]', "Did you mean f-chart"),
        ('["f-chart"]', '["phi-f-chart"]', "does not apply"),
        ("[2, 8]", "[8, 2]", "lower bound first"),
        ("fr_ul", "frul", "collector.fr_ul"),
        ('times = "collector.area"', 'times = "tank.u"', "listed before"),
        ("[50, 100]", "[0.01, 0.02]", "system 0 of the ensemble mine"),
        ("methods =", 'like = "other"\nmethods =', "above it"),
        ("times =", "within = [1, 2], times =", "hardly any"),
    ],
)
def test_faults_in_a_study_are_named(tmp_path, old, new, message):
    (tmp_path / "mine.toml").write_text(SMALL.replace(old, new))
    with pytest.raises(InputError, match=message):
        load_study(str(tmp_path / "mine.toml")).run(Computing(workers=1))
