"""Weather as a regular series in local standard time, and climates as monthly means."""

from solarsim.weather.bundled import BUNDLED_HOURLY, BUNDLED_MONTHLY
from solarsim.weather.climate import Climate
from solarsim.weather.plane import Plane
from solarsim.weather.series import Weather
from solarsim.weather.sources import Source, read_weather, site_climate, site_weather

__all__ = [
    "BUNDLED_HOURLY",
    "BUNDLED_MONTHLY",
    "Climate",
    "Plane",
    "Source",
    "Weather",
    "read_weather",
    "site_climate",
    "site_weather",
]
