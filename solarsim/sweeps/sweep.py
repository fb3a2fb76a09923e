"""Vary a case, and get one row for each design."""

import hashlib
import json
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Executor
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from solarsim import __version__
from solarsim.case.system import Case, with_changes
from solarsim.case.table import Table
from solarsim.errors import InputError
from solarsim.methods import METHOD_NAMES, estimate_many
from solarsim.methods.constants_file import refit_warning
from solarsim.sweeps.designs import Designs
from solarsim.sweeps.dispatch import Computing, evaluations
from solarsim.sweeps.evaluate import LEDGER_COLUMNS
from solarsim.sweeps.jobs import Job, Packer
from solarsim.sweeps.stream import RowStream
from solarsim.weather import Source, Weather

_TEXTS = ("outside_range", "error")


def sweep(
    case: Case,
    vary: Mapping[str, Any] | pd.DataFrame,
    weather: Source | None = None,
    *,
    out: str | PathLike[str] | None = None,
    executor: Executor | None = None,
    workers: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> pd.DataFrame:
    """Simulate and estimate many designs, and return a row for each.

    `vary` is a grid, such as {"collector.area": [2, 4], "site.weather": ["miami", "greensboro"]}, or a table
    with a column for each key. A bad design has its message in the column `error`. With `out`, rows stream to
    that CSV file, and the same call resumes an interrupted sweep. The work runs on `executor` if given, else on
    `workers` processes (default: every core). `progress` is called with the designs done and their total.
    """
    designs = Designs.table(vary) if isinstance(vary, pd.DataFrame) else Designs.grid(vary)
    plan, computing = Sweep(case, designs, weather), Computing(executor, workers, progress)
    if out is None:
        rows = pd.concat(plan.tables(computing), ignore_index=True)
    else:
        plan.write(Path(out), computing)
        rows = pd.read_csv(out, dtype=dict.fromkeys(_TEXTS, str)).fillna(dict.fromkeys(_TEXTS, ""))
    rows.attrs["warnings"] = plan.warnings
    return rows


class Sweep:
    """A case, the designs made from it, and the columns that their rows will have."""

    def __init__(self, case: Case, designs: Designs, weather: Source | None = None) -> None:
        self.designs, named = _name_weathers(designs)
        if weather is not None and "site.weather" in designs.keys:
            raise InputError("site.weather is varied, so it cannot also be replaced. Give one or the other")
        self.packer = Packer(case.given(), designs.keys, weather=weather, named=named)
        self._sample = self.packer.job(0, self.designs.samples())
        self.methods, self._refits = _survey(self._sample)
        self.columns = [*designs.keys, *LEDGER_COLUMNS, *self.methods, *_TEXTS]
        self.resumed = self.failed = 0  # rows that an earlier run had finished, and rows with an error
        self._first_error = ""

    def tables(self, computing: Computing) -> Iterator[pd.DataFrame]:
        for outcome in evaluations(self.packer, self.designs, computing, self.resumed):
            self._count_errors(outcome.designs["error"])
            yield outcome.designs[self.columns]

    def write(self, path: Path, computing: Computing) -> None:
        stream = RowStream(path, self.columns, self._fingerprint())
        if stream.finished:
            self.resumed = stream.finished
            for earlier in pd.read_csv(stream.target, usecols=["error"], dtype=str, chunksize=100_000):
                self._count_errors(earlier["error"].dropna())
        for table in self.tables(computing):
            stream.append(table)
        if self.failed == self.designs.count and stream.target != path:
            stream.abandon()
            raise InputError(f"no design could be run, so {path} is left as it was. The first: {self._first_error}")
        stream.finish()

    @property
    def warnings(self) -> list[str]:
        count = f"{self.failed:,} of {self.designs.count:,}"
        failures = [f"{count} designs could not be run. The first: {self._first_error}"] if self.failed else []
        return [*self.packer.warnings, *self._refits, *failures]

    def _count_errors(self, errors: pd.Series) -> None:
        messages = errors[errors != ""]
        self.failed += len(messages)
        self._first_error = self._first_error or next(iter(messages), "")

    def _fingerprint(self) -> str:
        """Changes with anything that would change a row, so that a sweep resumes only itself."""
        inputs = [__version__, self.columns, self._sample.tables, self.designs.values, self.designs.is_grid]
        text = json.dumps(inputs, sort_keys=True, default=lambda v: v.given() if isinstance(v, Table) else str(v))
        digest = hashlib.sha256(text.encode())
        for parcel in dict.fromkeys(self._sample.weathers):
            digest.update(parcel.encode() if isinstance(parcel, str) else parcel.weather.data.to_numpy().tobytes())
        for _, file in sorted(self._sample.files.items()):
            digest.update(file.content)
        return digest.hexdigest()


def _name_weathers(designs: Designs) -> tuple[Designs, dict[str, Weather]]:
    """Replace Weather objects among the values by their names, which is what a row shows."""
    if "site.weather" not in designs.keys:
        return designs, {}
    at, names = designs.keys.index("site.weather"), dict[Weather, str]()
    for value in designs.values[at]:
        if isinstance(value, Weather) and value not in names:
            names[value] = f"{value.name} #{len(names) + 1}" if value.name in names.values() else value.name
    column = [names[value] if isinstance(value, Weather) else value for value in designs.values[at]]
    renamed = Designs(designs.keys, (*designs.values[:at], column, *designs.values[at + 1 :]), designs.is_grid)
    return renamed, {name: weather for weather, name in names.items()}


def _survey(sample: Job) -> tuple[list[str], list[str]]:
    """The methods that apply to any of the sample's designs, and a warning for each file of refitted constants."""
    needed, seen, refits = set(), set(), set()
    for changes, parcel in zip(sample.changes(), sample.weathers, strict=True):
        try:
            case = Case(**with_changes(sample.tables, changes))
            kind = (frozenset(case.given()), bool(case.tank and case.tank.nodes > 1), parcel)
            if kind not in seen and not isinstance(parcel, str):
                estimates = estimate_many([case], parcel.weather.climate)
                needed |= {name for name, found in estimates.items() if found.applies[0]}
                seen.add(kind)
            if case.methods.constants:
                refits.add(refit_warning(case.methods.constants))
        except InputError:
            continue  # its row will say so
    return [name for name in METHOD_NAMES if name in needed], sorted(refits)
