"""From a name, a path or a DataFrame to Weather or Climate."""

from functools import lru_cache
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from solarsim.case.site import Site
from solarsim.errors import InputError
from solarsim.weather.bundled import bundled_path
from solarsim.weather.climate import Climate
from solarsim.weather.series import Weather
from solarsim.weather.sun import Sun

Source: TypeAlias = str | Path | pd.DataFrame | Weather | Climate


def read_weather(source: Source, **options: Any) -> Weather:
    return site_weather(Site(**options), source)


def site_weather(site: Site, source: Source | None = None) -> Weather:
    source = site.weather if source is None else source
    if source is None or isinstance(source, Climate):
        raise InputError("No weather is given. Set weather in [site].")
    if isinstance(source, Weather):
        return source
    if isinstance(source, pd.DataFrame):
        return _weather("DataFrame", source, site.latitude, site.longitude, False)
    return _file(str(source))


def site_climate(site: Site, source: Source | None = None) -> Climate:
    return source if isinstance(source, Climate) else site_weather(site, source).climate


@lru_cache(8)
def _file(name: str) -> Weather:
    from pvlib import iotools

    path = bundled_path(name) or Path(name)
    if path.suffix in (".tm2", ".tmy2"):
        data, meta = iotools.read_tmy2(path)
        data = data.rename(columns=str.lower).assign(temp_air=data["DryBulb"] / 10)
    elif path.suffix == ".epw":
        with path.open(encoding="latin-1") as file:
            data, meta = iotools.read_epw(file)
    else:
        data, meta = iotools.read_tmy3(path)
    data.index = pd.date_range("2001", periods=len(data), freq="h", tz=data.index.tz)
    return _weather(name, data, meta["latitude"], meta["longitude"], True)


def _weather(name: str, data: pd.DataFrame, latitude: Any, longitude: Any, typical: bool) -> Weather:
    step = round((data.index[1] - data.index[0]).total_seconds() / 60)
    sun = Sun.over(data.index, step, latitude, longitude)
    data = data[["ghi", "dni", "dhi", "temp_air"]].astype(float).assign(**sun.columns())
    offset = data.index[0].utcoffset().total_seconds() / 3600
    return Weather(name, latitude, longitude, offset, step, data, typical=typical)
