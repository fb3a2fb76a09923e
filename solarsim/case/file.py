"""Read a case from TOML."""

import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from solarsim.case.system import Case, with_changes
from solarsim.errors import InputError
from solarsim.files.text import read_text

PATH_KEYS = ("site.weather", "hot_water.profile", "process.profile", "methods.constants")
_QUOTED_OR_NO_BREAK_SPACE = re.compile(r"""("[^"\n]*"|'[^'\n]*')|\u00a0""")


def load_case(path: str | os.PathLike[str], changes: Mapping[str, Any] | None = None) -> Case:
    """Read a case file. `changes`, such as {"tank.nodes": 10}, apply before it is checked."""
    path = Path(path)
    return case_from_tables(read_toml(path), path, changes)


def case_from_tables(tables: Mapping[str, Any], path: Path, changes: Mapping[str, Any] | None = None) -> Case:
    """Check the tables that were read from `path`, which anchors their relative paths and heads any error."""
    tables = with_changes(_anchored(_lower_case(dict(tables)), path.parent), changes or {})
    site = tables.get("site", {})
    problems = []
    if isinstance(site, dict) and "weather" not in site:
        problems.append('site.weather is missing. Give a bundled name, such as "greensboro", or a path')
    try:
        case = Case(**tables)
    except InputError as error:
        problems += str(error).splitlines()
    if len(problems) == 1:
        raise InputError(f"{path}: {problems[0]}")
    if problems:
        raise InputError("\n  - ".join([f"{path} has {len(problems)} problems:", *problems]))
    return case


def read_toml(path: Path) -> dict[str, Any]:
    """A TOML file's content, or an error that shows the line at fault."""
    # Text copied from a web page has no-break spaces around its equals signs. Those in quotes are kept.
    text = _QUOTED_OR_NO_BREAK_SPACE.sub(lambda match: match[1] or " ", read_text(path))
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1] if place else text.rstrip().split("\n")[-1]
        raise InputError(
            f"{path} is not valid TOML: {error}\n    {line.strip()[:100]}\n{_typing_advice(line)}"
        ) from None
    except (RecursionError, ValueError):
        raise InputError(f"{path} is not valid TOML: a value is too long or nested too deeply.") from None


def _lower_case(value: Any) -> Any:
    """Tables and keys in lower case. One that is also given so is left, and is then reported as unknown."""
    if isinstance(value, list):
        return [_lower_case(item) for item in value]
    if not isinstance(value, dict):
        return value
    lowered: dict[str, Any] = {}
    for name, item in value.items():
        lowered[name if name.lower() in value or name.lower() in lowered else name.lower()] = _lower_case(item)
    return lowered


def _typing_advice(line: str) -> str:
    if re.search(r"=\s*-?\d+,\d", line):
        return "Write decimals with a point."
    if "\\" in line:
        return "Write a Windows path with forward slashes, or in single quotes."
    if re.search("[“”‘’]", line):
        return 'Use straight quotes: "text".'
    return 'Write key = value, once each: numbers without a unit, text in "quotes", true and false in lower case.'


def _anchored(tables: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """Make the paths in a case independent of the working directory."""
    anchored = dict(tables)
    for table, name in (key.split(".") for key in PATH_KEYS):
        keys = anchored.get(table)
        value = keys.get(name) if isinstance(keys, dict) else None
        if isinstance(keys, dict) and isinstance(value, str):
            anchored[table] = keys | {name: anchor(value, folder)}
    return anchored


def anchor(name_or_path: str, folder: Path) -> str:
    """A path made absolute. A bare word is a built-in name, unless a file has that name."""
    # Unlike pathlib, os.path does not raise on a name that is too long or an unknown ~user.
    path = folder / os.path.expanduser(name_or_path.replace("\\", "/"))  # noqa: PTH111
    is_path = any(mark in name_or_path for mark in "./\\") or os.path.isfile(path)  # noqa: PTH113
    return str(path.absolute()) if is_path else name_or_path
