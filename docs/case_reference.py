"""Writes the key tables of case.md from the schema. Run it after changing a key; a test checks that you did."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from solarsim.case.messages import allowed_range
from solarsim.case.system import TABLES

PAGE = Path(__file__).with_name("case.md")
MARK = "<!-- The rest is written by case_reference.py. -->\n"


def page() -> str:
    return PAGE.read_text(encoding="utf-8").partition(MARK)[0] + MARK + "".join(f"{line}\n" for line in _lines())


def _lines() -> Iterator[str]:
    for name, table in TABLES.items():
        yield from ("", f"## [[{name}]]" if name == "events" else f"## [{name}]", "", str(table.__doc__), "")
        yield from ("| Key | Meaning | Allowed | Default |", "|---|---|---|---|")
        for key, field in table.model_fields.items():
            allowed = ", ".join(f'`"{word}"`' for word in _words(field.annotation)) or allowed_range(field)
            yield f"| `{key}` | {field.description} | {allowed} | {_default(field)} |"


def _words(annotation: Any) -> list[str]:
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return [word for part in get_args(annotation) for word in _words(part)]


def _default(field: FieldInfo) -> str:
    value = field.default
    if field.is_required():
        return "required"
    if isinstance(value, tuple):
        return f"[{', '.join(f'{each:g}' for each in value)}]"
    if isinstance(value, str | bool):
        return f'`"{value}"`' if isinstance(value, str) else f"`{value}`".lower()
    return "" if value is None else f"{value:.3g}"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
