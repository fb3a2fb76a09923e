"""Load files. Expected rates are the litres or watts written, converted by hand."""

import numpy as np
import pandas as pd
import pytest
from weather_samples import heater

import solarsim
from solarsim.case.loads import HotWater
from solarsim.demand.load_file import read_load_file
from solarsim.demand.patterns import DrawPattern
from solarsim.errors import InputError

LITRES = np.arange(24) * 1.5


def read(folder, lines, quantity="draw", **options):
    (folder / "load.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return read_load_file(folder / "load.csv", quantity, **options)


@pytest.mark.parametrize(
    "lines",
    [
        ["time,litres", *(f"{h:02}:00,{v}" for h, v in enumerate(LITRES))],
        ["Hour,Draw (L/h)", *(f"{h + 1},{v}" for h, v in enumerate(LITRES)), "Total,414"],
        [
            "Period;flow [l/min]",
            *(f"{h}:00-{h + 1}:00;{v / 60}".replace(".", ",") for h, v in enumerate(LITRES)),
        ],
        ["Our house", "", "flow_kg_s", *(str(v / 3600) for v in LITRES)],
        ["time [s]\tvolume [m³]", *(f"{h * 3600}\t{v / 1000}" for h, v in enumerate(LITRES))],
        ["# flow in kg/s", *(str(v / 3600) for v in LITRES)],
        ["time,litres", *(f"{h % 24},{LITRES[h % 24]}" for h in range(6, 30))],
        ["time,draw", ",L", *(f"{h % 24}:00,{LITRES[h % 24]}" for h in range(6, 30))],
        ["time,litres", *(f"{(h + 1) % 24:02}:00,{LITRES[(h + 1) % 24]}" for h in range(24))],
        ["time,litres", *(f"2024-03-15 {h:02}:00,{v}" for h, v in enumerate(LITRES))],
    ],
)
def test_one_day_written_many_ways(tmp_path, lines):
    load = read(tmp_path, lines)
    np.testing.assert_allclose(load.rates, LITRES / 3600)
    assert load[1:] == (60, "day", ())


def test_a_dhwcalc_year_is_in_litres_an_hour(tmp_path):
    # One 10-minute draw of 1200 L/h a day is 200 L.
    load = read(tmp_path, [f"{1200 * (step % 144 == 42):6}" for step in range(52560)])
    assert load[1:] == (10, "year", ())
    assert load.rates.sum() * 600 == pytest.approx(365 * 200)


def test_an_opendhw_table_with_its_several_units(tmp_path):
    times = pd.date_range("2019-01-01", periods=96, freq="15min")
    load = read(tmp_path, [",Water_LperH,Water_L,method", *(f"{time},40,10,OpenDHW" for time in times)])
    assert load.rates.sum() * 900 == pytest.approx(960)


@pytest.mark.parametrize(
    ("heading", "watts"), [("W", 8), ("power_kw", 8000), ("heat [kWh]", 32000), ("MJ/h", 8e6 / 3600)]
)
def test_units_of_power_at_quarter_hours(tmp_path, heading, watts):
    np.testing.assert_allclose(read(tmp_path, [heading] + ["8"] * 96, "power").rates, watts)


def test_a_week_starts_on_monday_and_a_year_in_january(tmp_path):
    def dated(start, days):
        return [
            "date,kW",
            *(
                f"{day:%Y-%m-%d},{day.day_of_week if days == 7 else day.month}"
                for day in pd.date_range(start, periods=days)
            ),
        ]

    week = read(tmp_path, dated("2024-03-14", 7), "power")
    assert (week.rates / 1000).tolist() == list(range(7)) and week[1:3] == (1440, "week")
    for start, days in [("2023-07-01", 366), ("2024-07-01", 365), ("2024-01-01", 366)]:
        months = read(tmp_path, dated(start, days), "power").rates / 1000
        assert (np.diff(months) >= 0).all() and len(months) == days
    named = [
        "day,time,kW",
        *(
            f"{day},{h}:00,{n}"
            for n, day in enumerate(["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"])
            for h in (0, 12)
        ),
    ]
    assert (read(tmp_path, named, "power").rates[::2] / 1000).tolist() == [1, 2, 3, 4, 5, 6, 0]


def test_an_assumed_unit_is_stated(tmp_path):
    for lines in (map(str, LITRES), ["hour,draw", *(f"{h},{v}" for h, v in enumerate(LITRES))]):
        assert "taken as L/h" in read(tmp_path, lines).warnings[0]


def test_a_file_gives_the_size_of_the_draw_or_only_its_shape(tmp_path):
    def load_kwh(lines, **keys):
        (tmp_path / "load.csv").write_text("\n".join(lines), encoding="utf-8")
        case = heater().replace({"hot_water": {"profile": tmp_path / "load.csv", "mains_temperature": 10} | keys})
        return solarsim.simulate(case, "greensboro").annual["load_kwh"]

    # A year of one litre a day through 45 K, at 4190 J/(kg K).
    per_litre = 365 * 45 * 4190 / 3.6e6
    assert load_kwh(["litres", *map(str, LITRES)]) == pytest.approx(414 * per_litre)
    assert load_kwh(["weight", *["1", "3"] * 48], litres_per_day=150) == pytest.approx(150 * per_litre)


def test_a_year_of_draws_keeps_its_dates_in_a_leap_year(tmp_path):
    (tmp_path / "load.csv").write_text("\n".join(["litres", *map(str, range(1, 366))]), encoding="utf-8")
    pattern = DrawPattern.of(HotWater(profile=tmp_path / "load.csv"))
    rates = pattern.rates(pd.date_range("2024-02-28", "2024-03-01"))
    # 28 February is day 59 of the file, and serves for the 29th too.
    assert rates.by_day.ravel() * rates.natural_size * 86400 == pytest.approx([59, 59, 60])


def test_stochastic_draws_keep_the_total_vary_by_day_and_follow_the_seed():
    def litres(seed):
        pattern = DrawPattern.of(HotWater(litres_per_day=1, profile="stochastic", seed=seed))
        return pattern.rates(pd.date_range("2001", periods=365)).by_day.sum(axis=1) * 600

    assert litres(0).mean() == pytest.approx(1)
    # Twelve exponential draws a day on a lognormal day of 0.3: sqrt(2 / 12 + exp(0.09) - 1) = 0.51.
    assert litres(0).std() == pytest.approx(0.51, abs=0.08)
    assert (litres(0) == litres(0)).all() and (litres(0) != litres(1)).any()


def test_twelve_rows_may_be_months_so_the_step_must_be_given(tmp_path):
    with pytest.raises(InputError, match="profile_step_minutes = 120"):
        read(tmp_path, ["litres"] + ["5"] * 12)
    assert read(tmp_path, ["litres"] + ["5"] * 12, step_minutes=120).span == "day"


@pytest.mark.parametrize(
    ("lines", "options", "message"),
    [
        (["litres"] + ["5"] * 23, {}, "23 rows do not make"),
        (["litres"] + ["5"] * 24, {"step_minutes": 30}, "make 0.5 days"),
        (["hour,litres", *(f"{h},5" for h in range(24))], {"step_minutes": 30}, "profile_step_minutes is 30"),
        (["hour,litres", *(f"{h},5" for h in range(25) if h != 7)], {}, "line 9: .* 120 minutes after"),
        (["litres", "-1"] + ["5"] * 23, {}, "line 2, .* negative"),
        (["litres", "5", "x"] + ["5"] * 22, {}, "line 3, .* not a number"),
        (["litres", "n/a"] + ["5"] * 23, {}, "line 2, .* not a number"),
        (["time,litres", "07:00,100", "19:00,100"], {}, "line 2: .* from midnight, zeros included"),
        (["litres"] + ["0"] * 24, {}, "zero throughout"),
        (["kW"] + ["5"] * 24, {}, "needs a heading with the load's unit"),
        (["draw"] + ["5"] * 96, {}, "needs a heading with the load's unit"),
        (["5"] * 24, {"quantity": "power"}, "W, kW or kWh"),
        (["bath [L],sink [L]"] + ["5,1"] * 24, {}, "Keep one"),
    ],
)
def test_faulty_loads(tmp_path, lines, options, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, lines, **options)
