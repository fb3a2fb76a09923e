"""Clocks, calendars and shifted times. Expected values are the sound record that each fault was made from."""

import numpy as np
import pandas as pd
import pytest
import weather_samples as samples
from weather_samples import SITE, VALUES, plain_csv, said, save, sky, walls, year

import solarsim
from solarsim.demand.monthly import monthly_load
from solarsim.demand.patterns import DrawPattern
from solarsim.errors import InputError
from solarsim.weather import read_weather

PLACE = {"latitude": SITE["latitude"], "longitude": SITE["longitude"]}


def assert_restored(weather, frame):
    np.testing.assert_allclose(weather.data[VALUES], frame)
    assert weather.data.index[0] == frame.index[0]


@pytest.mark.parametrize(
    "spelling",
    [
        "%d/%m/%Y %H:%M",
        "%m/%d/%y %I:%M %p",
        "%d.%m.%Y %H:%M:%S",
        "%d-%b-%Y %H:%M",
        "%Y%m%d%H%M",
        "%Y-%m-%dT%H:%M%z",
    ],
)
def test_date_spellings(tmp_path, spelling):
    weather = read_weather(save(tmp_path, plain_csv(sky(), spelling)), **SITE)
    assert_restored(weather, sky())
    assert weather.warnings == ()


def test_an_ambiguous_day_and_month_needs_date_order(tmp_path):
    path = save(tmp_path, plain_csv(sky(days=10), "%d/%m/%Y %H:%M"))
    with pytest.raises(InputError, match=r'line 2: "01/03/2019" .* date_order'):
        read_weather(path, **SITE)
    assert_restored(read_weather(path, **SITE, date_order="day-first"), sky(days=10))


def test_a_naive_index_needs_its_zone():
    with pytest.raises(InputError, match="no time zone"):
        read_weather(sky().tz_localize(None), **PLACE)
    assert_restored(read_weather(sky().tz_localize(None), **SITE), sky())


def test_hours_1_to_24_mark_the_end(tmp_path):
    frame = sky()
    table = frame.assign(date=frame.index.strftime("%Y-%m-%d"), hour=frame.index.hour + 1)
    weather = read_weather(save(tmp_path, table.to_csv(index=False)), **SITE)
    assert_restored(weather, frame)
    assert weather.warnings == ()


def test_utc_without_a_mark_by_time_zone(tmp_path):
    weather = read_weather(save(tmp_path, plain_csv(sky().tz_convert("UTC"))), **SITE, time_zone="UTC")
    assert_restored(weather, sky())
    assert weather.warnings == ()


def test_a_year_cut_in_utc_stays_twelve_months():
    weather = read_weather(sky("2018-12-31 19:00", 365).tz_convert("UTC"), **SITE)
    assert [str(month) for month in weather.climate.months.index[[0, -1]]] == ["2019-01", "2019-12"]
    assert "5 h of the record moved" in said(weather)


def test_daylight_saving_three_ways(tmp_path):
    local = year().tz_convert("America/New_York")
    path = save(tmp_path, plain_csv(local))
    found, named = read_weather(path, **SITE), read_weather(path, **PLACE, time_zone="America/New_York")
    for weather in (found, named, read_weather(local, **PLACE)):
        assert_restored(weather, year())
    assert "follows daylight saving" in said(found)
    assert named.warnings == ()


@pytest.mark.parametrize("start", ["2019-03-01", "2019-10-25"])
def test_one_change_of_the_clock_on_its_lawful_hour(tmp_path, start):
    frame = sky(start)
    weather = read_weather(save(tmp_path, plain_csv(frame.tz_convert("America/New_York"))), **SITE)
    assert_restored(weather, frame)
    assert len(weather.warnings) == 1 and "follows daylight saving" in said(weather)


def test_a_logger_that_overwrites_the_repeated_hour(tmp_path):
    local = year().tz_convert("America/New_York").tz_localize(None)
    weather = read_weather(save(tmp_path, plain_csv(local[~local.index.duplicated()])), **SITE)
    np.testing.assert_array_equal(weather.data["ghi"], year()["ghi"])
    assert "interpolated in 1 row" in said(weather)


def test_a_row_missing_on_another_sunday_night_is_only_a_gap():
    frame = sky()
    weather = read_weather(frame.drop(pd.Timestamp("2019-03-17 02:00", tz=samples.ZONE)).tz_localize(None), **SITE)
    np.testing.assert_array_equal(weather.data["ghi"], frame["ghi"])


def test_one_offset_through_a_summer_may_be_summer_time(tmp_path):
    path = save(tmp_path, plain_csv(sky("2019-06-01").tz_convert("America/New_York"), "%Y-%m-%d %H:%M%z"))
    assert "if it is summer time" in said(read_weather(path, **PLACE))
    assert_restored(read_weather(path, **SITE), sky("2019-06-01"))


def test_a_summer_alone_is_still_on_standard_time():
    assert read_weather(sky("2019-06-01").tz_convert("America/New_York"), **PLACE).utc_offset == -5


def test_daylight_saving_that_left_no_jump_in_the_times_is_a_doubt():
    frame = year()
    summer = slice("2019-03-10 03:00", "2019-11-03 01:00")
    frame.loc[summer] = frame.shift(1).loc[summer]
    weather = read_weather(frame, **SITE)
    assert "later in summer" in said(weather)
    assert weather.data.index[0] == frame.index[0]


def test_unsorted_and_repeated_rows():
    frame = sky()
    weather = read_weather(pd.concat([frame, frame[100:103]]).iloc[::-1], **SITE)
    assert_restored(weather, frame)
    assert "sorted" in said(weather) and "dropped: 3" in said(weather)
    with pytest.raises(InputError, match="row 481: the time of row 13 comes again"):
        read_weather(pd.concat([frame, frame[12:13] + 1]), **SITE)


def test_a_loggers_jitter_is_rounded_but_a_stray_time_is_refused():
    frame = sky(step_minutes=10, days=8)
    jitter = pd.to_timedelta(np.random.default_rng(0).integers(-4, 5, len(frame)), "s")
    assert_restored(read_weather(frame.set_axis(frame.index + jitter), **SITE), frame)
    stray = frame.rename({frame.index[50]: frame.index[50] + pd.Timedelta(minutes=4)})
    with pytest.raises(InputError, match=r"row 51: .* off the file's step"):
        read_weather(stray, **SITE)


def test_a_leap_year_keeps_29_february(tmp_path):
    weather = read_weather(save(tmp_path, samples.epw(sky("2020-01-01", 366))))
    assert (len(weather.data), weather.typical, weather.warnings) == (8784, False, ())
    assert weather.climate.months["days"].tolist()[:3] == [31, 29, 31]


def test_a_leap_year_draws_366_days_of_water(tmp_path):
    path = save(tmp_path, samples.epw(sky("2020-01-01", 366)))
    case = samples.heater(litres_per_day=200)
    # 73,200 L through 45 K at 4190 J/(kg K).
    assert solarsim.simulate(case, path).annual["load_kwh"] == pytest.approx(73_200 * 45 * 4190 / 3.6e6)
    february = monthly_load(DrawPattern.of(case.hot_water), read_weather(path).climate).amount[1]
    assert february == pytest.approx(29)


@pytest.mark.parametrize("write", [samples.pvgis_csv, samples.pvgis_json, samples.pvgis_epw])
def test_a_file_in_utc_leaves_the_draw_at_its_local_hour(tmp_path, write):
    def fraction(write, hour):
        case = samples.heater(profile=[float(each == hour) for each in range(24)])
        return solarsim.simulate(case, save(tmp_path, write(year()), write.__name__)).annual["solar_fraction"]

    assert fraction(write, 7) == pytest.approx(fraction(samples.epw, 7), abs=1e-4)
    # 07:00 in UTC is 02:00 here, and that would show.
    assert fraction(write, 7) != pytest.approx(fraction(samples.epw, 2), abs=1e-3)


def test_two_formats_of_one_year_give_one_solar_fraction(tmp_path):
    tmy2, epw = (samples.solar_fraction(save(tmp_path, w(year()), w.__name__)) for w in (samples.tmy2, samples.epw))
    assert tmy2 == pytest.approx(epw, abs=1e-9)


def test_a_typical_winter_runs_through_the_new_year(tmp_path):
    frame = sky("2018-12-20")
    weather = read_weather(save(tmp_path, samples.tmy2(frame)))
    np.testing.assert_allclose(weather.data[VALUES], frame)
    assert weather.climate.months["days"].tolist() == [12, 8]


def test_a_tmy2_file_of_two_years(tmp_path):
    two = pd.concat([year().set_axis(year().index - pd.Timedelta(days=365)), year()])
    assert_restored(read_weather(save(tmp_path, samples.tmy2(two))), two)


def test_29_february_left_out():
    frame = sky("2019-12-20", 80)
    frame = frame.drop(frame.loc["2020-02-29"].index)
    one_year = read_weather(frame.loc["2020"], **SITE)
    np.testing.assert_array_equal(one_year.data["ghi"], frame.loc["2020", "ghi"])
    assert one_year.climate.months["days"].iloc[1] == 28 and "29 February" in said(one_year)
    longer = read_weather(frame, **SITE)
    np.testing.assert_array_equal(longer.data.loc["2020-02-29", "ghi"], frame.loc["2020-02-28", "ghi"])
    assert "28 February was repeated" in said(longer)


def test_months_follow_the_calendar_over_part_years_and_several():
    frame = sky("2019-11-20 12:00", 75)
    climate = read_weather(frame, **SITE).climate
    assert climate.months["days"].tolist() == [10.5, 31, 31, 2.5]
    assert climate.start == pd.Timestamp("2019-11-20 12:00")
    assert climate.months["horizontal"].iloc[1] == pytest.approx(frame.loc["2019-12", "ghi"].mean() * 86400)
    two = pd.concat([year().set_axis(year().index - pd.Timedelta(days=365)), year()])
    assert len(read_weather(two, **SITE).climate.months) == 24


def test_three_hourly_rows_become_hours_with_the_same_energy():
    weather = read_weather(sky().resample("3h").mean(), **SITE)
    assert (weather.step_minutes, len(weather.data)) == (60, 480)
    assert weather.data["ghi"].sum() == pytest.approx(sky()["ghi"].sum())
    np.testing.assert_allclose(walls(weather), walls(read_weather(sky(), **SITE)), rtol=0.1)


def test_readings_every_few_seconds_are_averaged():
    minutes = sky(days=1, step_minutes=1)
    seconds = minutes.reindex(pd.date_range(minutes.index[0], periods=5760, freq="15s"), method="ffill")
    assert_restored(read_weather(seconds, **SITE), minutes)


@pytest.mark.parametrize("columns", [VALUES, ["ghi", "temp_air"]])
@pytest.mark.parametrize("late", [-60, -30, 30, 60, 300])
def test_a_clear_shift_is_corrected_and_reported(late, columns):
    weather = read_weather(sky(days=60, late_minutes=late)[columns], **SITE)
    assert f"shifted by {-late:+} minutes" in said(weather)
    # Left as it is, half an hour moves each wall by 7 % or more.
    np.testing.assert_allclose(walls(weather), walls(read_weather(sky(days=60)[columns], **SITE)), rtol=0.025)
    assert 11 <= weather.data["ghi"].groupby(weather.data.index.hour).sum().idxmax() <= 13


def test_the_setting_overrides_the_shift():
    late = sky(late_minutes=60)
    kept, moved = (read_weather(late, **SITE, time_shift_minutes=shift, beam="file") for shift in (0, -60))
    assert kept.data.index[0] == late.index[0] and "shifted" not in said(kept)
    assert moved.data.index[0] == late.index[0] - pd.Timedelta(hours=1) and moved.warnings == ()


@pytest.mark.parametrize("columns", [VALUES, ["ghi", "temp_air"]])
def test_a_hill_to_the_east_is_not_mistaken_for_a_shift(columns):
    frame = sky(days=60)
    shaded = frame.index.hour < 10
    frame.loc[shaded, "dni"], frame.loc[shaded, "ghi"] = 0, frame.loc[shaded, "dhi"]
    weather = read_weather(frame[columns], **SITE)
    pd.testing.assert_frame_equal(weather.data, read_weather(frame[columns], **SITE, time_shift_minutes=0).data)
    assert "shade or cloud may be the cause" in said(weather)


def test_a_short_record_is_doubted_but_not_shifted():
    frame = sky(days=3, late_minutes=60)
    weather = read_weather(frame, **SITE)
    assert "too short to be sure" in said(weather) and weather.data.index[0] == frame.index[0]


def test_the_original_tmy_is_in_solar_time(tmp_path):
    # In these days of February the sun crosses 80.25 W at 12:35, so a solar clock shows it 35 minutes early.
    text = samples.epw(sky("2019-02-02", late_minutes=-35), source="TMY--94823")
    weather = read_weather(save(tmp_path, text))
    assert len(weather.warnings) == 1 and "solar time" in said(weather)
    np.testing.assert_allclose(walls(weather), walls(read_weather(sky("2019-02-02"), **SITE)), rtol=0.02)


def test_a_latitude_with_the_wrong_sign():
    with pytest.raises(InputError, match="other hemisphere"):
        read_weather(sky("2019-12-01", 40, latitude=-40.5), **SITE)
