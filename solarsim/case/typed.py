"""Values as they are typed on a command line or in a cell."""

import tomllib
from contextlib import suppress
from typing import Any


def parse_value(text: str) -> Any:
    """A value as a case file would have it. A bare word is text, and an empty one is None."""
    text = text.strip()
    if text.lower() in ("true", "false"):
        return text.lower() == "true"
    for number in (int, float):
        with suppress(ValueError):
            return number(text)
    if text.startswith(("[", "{", '"', "'")):
        with suppress(tomllib.TOMLDecodeError):
            return tomllib.loads(f"value = {text}")["value"]
    return text or None
