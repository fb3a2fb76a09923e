"""Refitting a method, and scoring it where it was not fitted."""

import json
import tomllib
from dataclasses import replace

import pytest
from pytest import approx
from study_files import edited, run_study

from solarsim import InputError, estimate
from solarsim.methods import estimate_many
from solarsim.methods.adjustable import ADJUSTABLE
from solarsim.methods.constants_file import Refitted
from solarsim.studies.file import load_study
from solarsim.sweeps.dispatch import Computing
from solarsim.validation.calibration import LEFT_OUT, calibrate, places
from solarsim.validation.statistics import score


@pytest.fixture(scope="module")
def domestic():
    study = load_study("calibration", {"cases": 120}).study
    only = study.model_copy(update={"ensembles": {"domestic": study.ensembles["domestic"]}})
    return only.trials(Computing(workers=1))["domestic"]


def with_truth(trial, method, constants, folder):
    """The trial, as if the simulator agreed with the method under these constants."""
    (folder / "truth.toml").write_text(Refitted(method, constants, {}).as_toml())
    systems, months = trial.systems.copy(), trial.months.copy()
    for site, weather in trial.weathers.items():
        cases = {
            n: case.replace({"methods.constants": str(folder / "truth.toml")}) for n, case in trial.cases(site).items()
        }
        found = estimate_many(list(cases.values()), weather.climate, method)[method]
        systems.loc[list(cases), "simulation"] = found.annual
        months.loc[months.index.isin(list(cases)), "simulation"] = found.monthly.ravel()
    return replace(trial, systems=systems, months=months)


@pytest.mark.parametrize(("method", "changes"), [("f-chart", {"y1": 0.9, "x1": -0.05}), ("open-loop", {"a": 0.08})])
def test_a_fit_finds_constants_that_are_known_to_be_right(domestic, method, changes, tmp_path):
    trial = with_truth(domestic, method, ADJUSTABLE[method].start._replace(**changes), tmp_path)
    found = calibrate(method, {"domestic": trial}, 2)
    scored = found.trials["domestic"]
    # Not to zero, because of the pull towards the published constants.
    assert found.converged and score(scored, LEFT_OUT).monthly_rms < 0.1 * score(scored, method).monthly_rms


def test_a_site_has_no_part_in_the_fit_that_scores_it(domestic):
    miami = domestic.systems["site.weather"] == "miami"
    shifted = domestic.systems.assign(simulation=domestic.systems["simulation"] - 0.2 * miami)
    usual, spoilt = (calibrate("f-chart", {"d": trial}, 5) for trial in (domestic, replace(domestic, systems=shifted)))
    same = usual.trials["d"].systems[LEFT_OUT] == spoilt.trials["d"].systems[LEFT_OUT]
    assert same[miami].all() and not same[~miami].any() and usual.constants != spoilt.constants
    assert usual.folds == [["miami"], ["greensboro"], ["sand-point"]]


def test_years_of_one_town_are_one_place():
    sites = {"a": (43.1, -89.3), "b": (43.2, -89.4), "c": (43.1, 5.0), "east": (-17, 179.9), "west": (-17, -179.9)}
    assert places(sites) == [["west", "east"], ["a", "b"], ["c"]]


def test_the_study_writes_constants_that_a_case_can_use(domestic_case, tmp_path):
    options = {"method": "f-chart", "cases": 60, "seed": 3}
    page = run_study("calibration", **options)
    text, summary = page.attachments["constants.toml"], json.loads(json.dumps(page.summary, allow_nan=False))
    stored = tomllib.loads(text)
    assert (stored["format"], stored["method"], stored["constants"]) == (1, "f-chart", summary["constants"])
    assert stored["fit"]["command"].startswith("solarsim calibrate --method f-chart --cases 60 --seed 3 --weather gr")
    assert f"{summary['left_out']['annual_rms']:.3f} for a year" in page.findings[0]
    cases = page.attachments["cases.csv"]
    assert summary["left_out"]["bias"] == approx((cases[LEFT_OUT] - cases["simulation"]).mean(), abs=1e-5)
    assert run_study("calibration", **options).attachments["constants.toml"] == text

    (tmp_path / "constants.toml").write_text(text, encoding="utf-8")
    refitted = estimate(domestic_case.replace({"methods.constants": str(tmp_path / "constants.toml")}))
    assert refitted.annual["f-chart"] != estimate(domestic_case).annual["f-chart"]


def test_our_method_is_set_against_constants_that_may_have_seen_the_site(tmp_path):
    path = edited("calibration", tmp_path, {"cases": 8, "folds": 2}, [('"open-loop-refit", "open-loop", "phi', '"phi')])
    page = run_study(path, weather=["miami", "madison"])
    assert list(page.summary["ensembles"]) == ["table-2", "domestic"] and page.summary["left_out"]["cases"] == 12
    assert "cover 1 of these 2 sites" in page.findings[1]  # Madison
    assert "solarsim study repeat.toml" in page.attachments["constants.toml"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"weather": ["miami"]}, "only one place"),
        ({"weather": ["miami", "miami"]}, "only one place"),
        ({"method": "f-chart", "cases": 1}, "Raise cases"),
        ({"method": "f-chart-thermosiphon"}, "cannot be refitted. Choose from: open-loop-refit"),
        ({"method": "openloop"}, "Did you mean open-loop"),
    ],
)
def test_what_cannot_be_calibrated_says_why(options, words):
    with pytest.raises(InputError, match=words):
        run_study("calibration", **options)


def test_the_method_needs_an_ensemble(tmp_path):
    with pytest.raises(InputError, match=r"mine\.toml: no ensemble lists f-chart\."):
        run_study(edited("calibration", tmp_path, {}, [(', "f-chart"]', "]")]), method="f-chart")
