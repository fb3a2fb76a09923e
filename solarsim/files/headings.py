"""Recognise a column by its heading, however it is spelt, and read its unit there."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from solarsim.errors import InputError

_FILLERS = {"per", "in", "of", "the", "on", "mean", "average", "avg", "hourly", "measured"}
_ACCENTS = re.compile("[\u0300-\u036f]")
_BRACKET = re.compile(r"[(\[]([^()\[\]]*)[)\]]\s*$")


class Column(NamedTuple):
    position: int
    heading: str
    unit: str  # in compact form; empty when the heading gives none


class Quantity(NamedTuple):
    """What a column may be called. Patterns match the compact form: 'GHI [W/m²]' is 'ghi' and 'wm2'."""

    names: tuple[str, ...]  # the most specific first
    units: str = ""
    advice: str = ""  # the units to use; with none, whatever stands in brackets is taken for a remark

    def find(self, header: Sequence[str], source: str) -> Column | None:
        """The one column that holds this quantity, if any."""
        for name in self.names:
            units = ((at, heading, _unit(name, self.units, heading)) for at, heading in enumerate(header))
            found = [Column(at, heading, unit) for at, heading, unit in units if unit is not None]
            if len(found) > 1:
                raise InputError(
                    f'{source}: "{found[0].heading}" and "{found[1].heading}" name the same quantity. '
                    "Remove or rename one."
                )
            if found and self.advice and found[0].unit and not re.fullmatch(self.units, found[0].unit):
                raise InputError(f'{source}: the unit of "{found[0].heading}" is unknown. Use {self.advice}.')
            if found:
                return found[0]
        return None

    def is_in(self, header: Sequence[str]) -> bool:
        return any(_unit(name, self.units, heading) is not None for name in self.names for heading in header)


@lru_cache(8192)  # a wide header is asked about each quantity several times
def _unit(name: str, units: str, heading: str) -> str | None:
    """What follows the name in the heading, or None if the heading names something else."""
    parts = words(heading)
    for cut in range(len(parts), 0, -1):
        rest = "".join(parts[cut:])
        if re.fullmatch(name, "".join(parts[:cut])) and (not rest or re.fullmatch(units, rest)):
            return rest
    bracket = _BRACKET.search(heading)
    before = _unit(name, units, heading[: bracket.start()]) if bracket else None
    if bracket is None or before is None:
        return None
    # After a unit, brackets hold a remark, as in 'Temp, °F (sensor 2)'.
    return before or "".join(words(bracket[1]))


def words(text: str) -> list[str]:
    """Lower-case words without accents, punctuation or fillers."""
    plain = _ACCENTS.sub("", unicodedata.normalize("NFKD", text.replace("º", " ").replace("Â", "")))
    return [word for word in re.findall(r"[a-z0-9]+", plain.lower()) if word not in _FILLERS]
