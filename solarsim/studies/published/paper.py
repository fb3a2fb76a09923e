"""What the papers of the `published` study have in common."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import pandas as pd

from solarsim.case.system import Case
from solarsim.case.table import Table, key
from solarsim.errors import InputError, suggestion
from solarsim.methods import Estimate, estimate
from solarsim.report.page import Block, Bullets, Heading, Text
from solarsim.weather import Source


class Value(NamedTuple):
    """One printed number, beside ours."""

    example: str
    quantity: str
    printed: float
    computed: float


class Review(NamedTuple):
    """A paper, worked through. The gaps are the largest differences in solar fraction, where it prints any."""

    findings: list[str]
    blocks: list[Block]
    values: list[Value]
    summary: dict[str, Any]
    gap: float | None = None  # with solarsim as a user would run it
    gap_their_way: float | None = None  # with the paper's own rounding, variants and intermediate values
    warnings: Sequence[str] = ()
    proviso: str = ""  # that must go with `gap` wherever it is quoted


class Paper(Table):
    """The text keys are shown as they stand, so they should say nothing that depends on a computed number."""

    authors: str = key("As findings name them", ...)
    source: str = key("The paper, and the part of it that is checked", ...)
    inferred: tuple[str, ...] = key("Inputs that it does not print, and how they were found", ())
    recalled: tuple[str, ...] = key("Inputs that were not checked against any text", ())
    differences: str = key("Why we differ from it, in a phrase", ...)
    errata: tuple[str, ...] = key("Its slips and traps", ())

    def review(self) -> Review:
        raise NotImplementedError

    def framed(self, blocks: Iterable[Block]) -> Iterator[Block]:
        """The results, between the paper's source and its notes."""
        yield from (Heading(self.authors), Text(self.source), *blocks)
        notes = {
            "Inputs that are not printed in our copy, but inferred:": self.inferred,
            "Inputs that are not printed in our copy, but recalled and unchecked:": self.recalled,
            "Errata and traps:": self.errata,
        }
        for introduction, items in notes.items():
            if items:
                yield from (Text(introduction), Bullets(items))


def estimated(case: Case, weather: Source, method: str) -> Estimate:
    """`estimate`, for a case to which this method must apply."""
    result = estimate(case, weather)
    if method in result.skipped:
        raise InputError(f"{method} does not apply: {result.skipped[method]}")
    if method not in result.details:
        raise InputError(f"{method} is not a design method. {suggestion(method, [*result.details, *result.skipped])}")
    return result


def whole_year(case: Case, weather: Source, method: str) -> Estimate:
    result = estimated(case, weather, method)
    if result.monthly.index.month.tolist() != list(range(1, 13)):
        raise InputError("its weather must be twelve months from January. Use a typical year or a monthly table")
    return result


def doubts(result: Estimate, method: str) -> list[str]:
    """Its warnings, less those about other methods."""
    others = tuple(f"{name}:" for name in result.details if name != method)
    return [warning for warning in result.warnings if not warning.startswith(others)]


def largest(differences: Any) -> float:
    """In size."""
    return float(pd.Series(differences, dtype=float).abs().max(skipna=False))
