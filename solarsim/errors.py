"""The one exception that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Something the user gave cannot be used. The message names the file, key or row, and the fix."""


def suggestion(typed: str, known: Iterable[str]) -> str:
    """'Did you mean ...?' for the nearest known name, or else the list of them."""
    names = list(known)
    nearest = get_close_matches(typed.lower(), names, n=1, cutoff=0.5)
    return f"Did you mean {nearest[0]}?" if nearest else f"Choose from: {', '.join(names)}."
