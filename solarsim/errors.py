"""The one exception that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Something the user gave cannot be used. The message names the file, key or row, and the fix."""


def suggestion(typed: str, known: Iterable[str], most: int = 30) -> str:
    """'Did you mean ...?' for the nearest known name, or else the list of them if it is short."""
    names = list(known)
    nearest = get_close_matches(typed.lower(), names, n=1, cutoff=0.5)
    if nearest:
        return f"Did you mean {nearest[0]}?"
    return f"Choose from: {', '.join(names)}." if len(names) <= most else ""
