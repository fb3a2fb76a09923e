"""The findings of the error-sources study."""

from collections.abc import Iterator
from typing import TypeAlias

import pandas as pd

from solarsim.report.wording import listed
from solarsim.validation.error_map import QUANTITIES, Split
from solarsim.validation.error_split import PARTS
from solarsim.validation.statistics import annual_errors, rms
from solarsim.validation.trial import Trial

Pair: TypeAlias = tuple[str, str]  # an ensemble and a method

_NAMES = {
    "ambient": "the mean air temperature",
    "radiation": "the tilted radiation",
    "utilizability": "the utilizability",
    "correlation": "the system correlation",
}
_FEWEST_IN_A_BIN = 10  # a bootstrap of fewer systems is too narrow to trust


def findings(
    trials: dict[str, Trial],
    homes: list[Pair],
    splits: dict[Pair, Split],
    sources: pd.DataFrame,
    maps: dict[Pair, pd.DataFrame],
) -> Iterator[str]:
    sizes = {pair: sources.xs(pair, level=[0, 1])["rms"] for pair in homes}
    led: dict[str, list[str]] = {}
    for (_, method), size in sizes.items():
        led.setdefault(size[list(PARTS)].idxmax(), []).append(method)
    leaders = "; ".join(f"from {_NAMES[part]} for {listed(methods)}" for part, methods in led.items())
    yield f"By RMS, the largest part of the annual error comes {leaders}."
    for (name, method), size in sizes.items():
        trial = trials[name]
        sentences = [
            f"{method}, on {len(trial.systems):,} {trial.ensemble.description}, has an annual RMS error of "
            f"{size['total']:.3f}. Given the simulation's own weather it would have {size['correlation']:.3f}.",
            "The RMS of the weather's parts is "
            + listed(
                f"{size[part]:.3f} for {_NAMES[part]}" for part in PARTS[:-1] if size[part] > 0 or part == PARTS[0]
            )
            + ".",
        ]
        if (name, method) in maps:
            sentences.append(_trend(maps[name, method]))
        yield " ".join(sentences)
    name, method = homes[0]
    yield _worst(method, splits[name, method])
    yield from _below_zero(method, trials[name])


def _trend(bins: pd.DataFrame) -> str:
    """The quantity whose bins differ most, among those whose extreme bins have intervals that do not meet."""
    clear = []
    for name, rows in bins[bins["systems"] >= _FEWEST_IN_A_BIN].groupby("quantity", sort=False):
        low, high = rows.loc[rows["total"].idxmin()], rows.loc[rows["total"].idxmax()]
        if low["total_high"] < high["total_low"]:
            clear.append((high["total"] - low["total"], QUANTITIES[name], low, high))
    if not clear:
        return "These systems show no clear trend in its mean error."
    _, quantity, *ends = max(clear, key=lambda each: each[0])
    start, end = (
        f"{row['total']:+.3f} near {_amount(row['median'], quantity.unit)}"
        for row in sorted(ends, key=lambda row: row["median"])
    )
    return f"Its mean error changes most with the {quantity.name}, from {start} to {end}."


def _amount(value: float, unit: str) -> str:
    return f"{float(f'{value:.2g}'):g} {unit}".strip()


def _worst(method: str, split: Split) -> str:
    system = split.systems.loc[split.systems["total"].abs().idxmax()]
    part = system[list(PARTS)].astype(float).abs().idxmax()
    traits = [
        f"a {quantity.name} of {_amount(system[name], quantity.unit)}"
        for name, quantity in QUANTITIES.items()
        if name in ("mains", "set", "minimum", "storage", "tank_u", "fraction") and pd.notna(system.get(name))
    ]
    return (
        f"The worst annual error of {method} is {system['total']:+.3f}, with {system[part]:+.3f} from {_NAMES[part]}. "
        f"That system is at {system['site']}, and has {listed(traits)}."
    )


def _below_zero(method: str, trial: Trial) -> Iterator[str]:
    simulated = trial.months.loc[trial.months["load_kwh"] > 0, "simulation"]
    if (simulated < 0).any():
        yield (
            f"In {(simulated < 0).sum():,} of the {len(simulated):,} months of the {trial.ensemble.description}, the "
            "simulated solar fraction is below 0: the tank takes more heat from the load than it gives. No method "
            f"goes below 0, so none can have a monthly RMS under {rms(simulated.clip(upper=0)):.3f} on them."
        )
    if aside := trial.set_aside:
        number = annual_errors(aside, method).abs().idxmax()
        system = aside.systems.loc[number]
        yield (
            f"Systems that gain nothing over the whole year were set aside, {len(aside.systems):,} in all. The worst "
            f"for {method}, at {system['site.weather']}, has a simulated fraction of {system['simulation']:.2f} "
            f"against the method's {system[method]:.2f}."
        )
