"""Generate hourly weather that keeps a table's monthly means.

Days take their clearness from the distribution of Bendt, Collares-Pereira and Rabl (1981), with the upper
limit of Hollands and Huget (1983). Hours follow the TAG model of Aguiar and Collares-Pereira (1992).
Maxwell's DISC model splits them into beam and diffuse, and temperature follows Erbs.
"""

from itertools import accumulate

import numpy as np
import pandas as pd

from solarsim.constants import DAY, Array
from solarsim.errors import InputError
from solarsim.weather import beam, temperature
from solarsim.weather.climate import Climate
from solarsim.weather.place import check_zone
from solarsim.weather.prepare import zoned
from solarsim.weather.series import Weather
from solarsim.weather.sun import Sun

# Correlations from one day to the next, and from one hour to the next.
_CLEARNESS_PERSISTENCE, _TEMPERATURE_PERSISTENCE, _HOURLY_PERSISTENCE = 0.3, 0.7, 0.38
_DULLEST_DAY, _CLEAREST_HOUR = 0.05, 0.88
_POLAR_SWING = 3.0  # K


def synthesise(climate: Climate, seed: int) -> Weather:
    if climate.latitude is None:
        raise InputError(f"{climate.name} gives no latitude, which hourly weather needs. Set latitude in [site].")
    if "horizontal" not in climate.months:
        raise InputError(
            f"{climate.name} gives sunlight on the collector only. That serves the design methods, but a "
            'simulation needs a column such as "horizontal [MJ/m2/day]".'
        )
    # With only one of the two, or neither, the site stands on its zone's meridian.
    utc_offset = float(round((climate.longitude or 0) / 15)) if climate.utc_offset is None else climate.utc_offset
    longitude = (15 * utc_offset + 180) % 360 - 180 if climate.longitude is None else climate.longitude
    check_zone(longitude, utc_offset, climate.name)

    periods = climate.months.index
    month = np.repeat(np.arange(len(periods)), periods.days_in_month * 24)
    index = zoned(np.datetime64(periods[0].to_timestamp(), "h") + np.arange(len(month)), utc_offset)
    sun = Sun.over(index, 60, climate.latitude, longitude)
    random = np.random.default_rng(seed)
    ghi = _sunlight(climate.months["horizontal"].to_numpy() / DAY, month, sun, random)
    dni = beam.beam_from_difference(ghi, beam.estimated_diffuse(ghi, sun), sun)
    values = {"ghi": ghi, "dni": dni, "dhi": np.maximum(ghi - dni * sun.height, 0)}
    values["temp_air"] = _temperature(climate.months, month, sun, random)
    warnings = [
        *climate.warnings,
        f"The hourly weather is synthetic: it was generated from monthly means, with seed {seed}.",
    ]
    data = pd.DataFrame(values | sun.columns(), index=index)
    return Weather(
        climate.name,
        climate.latitude,
        longitude,
        utc_offset,
        60,
        data,
        tuple(warnings),
        climate.typical,
        climate.reading._replace(seed=seed),
        climate,
    )


def _means(values: Array, groups: np.ndarray) -> Array:
    return np.bincount(groups, values) / np.bincount(groups)


def _ratio(top: Array, bottom: Array) -> Array:
    return np.divide(top, bottom, out=np.zeros(len(top)), where=bottom > 0)


def _persistent_noise(count: int, correlation: float, random: np.random.Generator) -> Array:
    """A first-order autoregressive series of unit variance."""
    fresh = np.sqrt(1 - correlation**2)
    shocks = random.standard_normal(count).tolist()
    return np.array(list(accumulate(shocks, lambda last, shock: correlation * last + fresh * shock)))


def _daily_clearness(mean: float, days: int) -> Array:
    """Evenly spaced quantiles of a density proportional to exp(gamma K), in rising order."""
    # The upper limit was fitted to means of 0.3 to 0.7, and collapses far below that.
    fitted = np.clip(mean, 0.3, 0.75)
    highest = max(0.6313 + 0.267 * fitted - 11.9 * (fitted - 0.75) ** 8, mean + 0.04)
    lowest = min(_DULLEST_DAY, mean / 2)
    share = (np.arange(days) + 0.5) / days
    # The mean rises steadily with gamma, so a table of them can be read backwards. Zero is stepped over.
    gammas = np.linspace(-60, 60, 600)[:, None]
    quantiles = lowest + np.log1p(share * np.expm1(gammas * (highest - lowest))) / gammas
    return np.array([np.interp(mean, quantiles.mean(axis=1), column) for column in quantiles.T])


def _sunlight(mean_ghi: Array, month: np.ndarray, sun: Sun, random: np.random.Generator) -> Array:
    above, day, month_of_day = sun.extraterrestrial, np.arange(len(month)) // 24, month[::24]
    daily = _persistent_noise(len(month_of_day), _CLEARNESS_PERSISTENCE, random)
    for number, mean in enumerate(np.minimum(_ratio(mean_ghi, _means(above, month)), _CLEAREST_HOUR)):
        days = month_of_day == number
        daily[days] = _daily_clearness(mean, days.sum())[daily[days].argsort().argsort()]

    K, height = daily[day], np.maximum(sun.height, 0.01)
    usual = -0.19 + 1.12 * K + 0.24 * np.exp(-8 * K)
    usual += (0.32 - 1.6 * (K - 0.5) ** 2) * np.exp(-(0.19 + 2.27 * K**2 - 2.51 * K**3) / height)
    spread = 0.14 * np.exp(-20 * (K - 0.35) ** 2 + (3 * (K - 0.45) ** 2 + 16 * K**5) * (1 - height))
    noise = _persistent_noise(len(month), _HOURLY_PERSISTENCE, random)
    ghi = above * np.clip(usual + np.minimum(spread, 0.16) * noise, 0.02, _CLEAREST_HOUR)

    ghi *= _ratio(daily * _means(above, day), _means(ghi, day))[day]
    for _ in range(4):  # scaling to the month's mean lifts a few hours past the limit again
        ghi = np.minimum(ghi, _CLEAREST_HOUR * above)
        ghi *= _ratio(mean_ghi, _means(ghi, month))[month]
    # In a month of polar night the table's light is twilight, spread evenly.
    return np.where(_means(above, month)[month] > 0, ghi, mean_ghi[month])


def _temperature(months: pd.DataFrame, month: np.ndarray, sun: Sun, random: np.random.Generator) -> Array:
    mean, daytime, days = (months[name].to_numpy() for name in ("temp_air", "temp_daytime", "days"))
    hours = np.arange(len(month), dtype=float)

    def excess_by_day(values: Array) -> Array:
        sunlit = _means(sun.daylight, month)
        return _ratio(_means(values * sun.daylight, month) - _means(values, month) * sunlit, sunlit)

    # The cycle is as wide as the table's daytime mean asks, unless days of polar length leave that open.
    cycle = temperature.daily_cycle(12 + sun.hour_angle * 12 / np.pi)
    excess = excess_by_day(cycle)
    swing = np.where(excess > 0.05, np.clip(_ratio(daytime - mean, excess), 0, 25), _POLAR_SWING)
    cycle *= swing[month]

    # Warm and cold spells make up the rest of the month's spread.
    variance = temperature.hourly_spread(mean, days) ** 2 - _means(cycle**2, month)
    spells = _persistent_noise(len(month) // 24, _TEMPERATURE_PERSISTENCE, random)
    values = cycle + np.interp(hours, hours[12::24], spells * np.sqrt(np.maximum(variance, 0.5))[month[::24]])

    # The season is a line through the months' middles, adjusted until each month keeps its mean.
    for _ in range(20):
        values += np.interp(hours, _means(hours, month), mean - _means(values, month))
    return values + (mean - _means(values, month))[month]
