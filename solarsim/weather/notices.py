"""The warnings of several weathers, told together."""

from collections.abc import Iterable

from solarsim.weather.series import Weather


def named_warnings(weathers: Iterable[Weather]) -> list[str]:
    """Each warning once, after the names of the weathers that it concerns."""
    names: dict[str, set[str]] = {}
    for weather in weathers:
        for warning in weather.warnings:
            names.setdefault(warning, set()).add(weather.name)
    return [f"{'; '.join(sorted(concerned))}: {warning}" for warning, concerned in names.items()]
