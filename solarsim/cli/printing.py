"""Results go to standard output, and all else to standard error."""

import json
import math
import shutil
import sys
import textwrap
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from solarsim.report.page import Page, Table


def show_table(table: "Table") -> None:
    headings = table.headings
    rows = [tuple(name for name, _ in headings), *table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    print(table.caption)
    for row in rows:
        cells = zip(row, widths, headings, strict=True)
        print("  ".join(cell.rjust(w) if numeric else cell.ljust(w) for cell, w, (_, numeric) in cells).rstrip())
    print()


def show_lines(lines: Iterable[str]) -> None:
    width = min(shutil.get_terminal_size().columns, 110)
    for line in lines:
        print(textwrap.fill(line, width, initial_indent="- ", subsequent_indent="  ", break_on_hyphens=False))


def show_json(result: Mapping[str, Any]) -> None:
    print(json.dumps(_plain(result), indent=2, allow_nan=False))


def _plain(value: Any) -> Any:
    """JSON has no NaN, so a figure that does not exist is null."""
    if isinstance(value, Mapping):
        return {str(name): _plain(each) for name, each in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    if hasattr(value, "tolist"):
        return _plain(value.tolist())
    return None if isinstance(value, float) and not math.isfinite(value) else value


def note(message: str) -> None:
    sys.stdout.flush()
    print(message, file=sys.stderr)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        note(f"warning: {warning}")


def save(page: "Page", folder: Path) -> None:
    from solarsim.report.writing import write_page

    note(f"Wrote {write_page(page, folder)}")
