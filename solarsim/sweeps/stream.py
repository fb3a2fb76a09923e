"""A sweep's CSV file, written as rows finish and taken up again after an interruption.

Until the last row is in, a marker FILE.resume stands beside it and says which sweep it is. If FILE holds an
earlier result, the rows go to FILE.partial, which replaces it at the end.
"""

import csv
import io
import json
from pathlib import Path
from typing import Any

import pandas as pd

from solarsim.errors import InputError
from solarsim.files.output import as_text, write_text, writing


class RowStream:
    def __init__(self, path: Path, columns: list[str], fingerprint: str) -> None:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Name a file for the sweep, such as {path / 'sweep.csv'}")
        self.path = path
        self._marker, partial = (path.with_name(path.name + suffix) for suffix in (".resume", ".partial"))
        earlier = self._read_marker()
        self.target = partial if earlier.get("partial") else path
        if earlier.get("sweep") == fingerprint and self.target.is_file():
            self.finished = self._whole_rows()
            return
        self.target, self.finished = partial if path.exists() else path, 0
        # The old marker goes first: it must never describe the new file.
        with writing(path):
            self._marker.unlink(missing_ok=True)
        write_text(self.target, ",".join(columns) + "\n")
        write_text(self._marker, json.dumps({"sweep": fingerprint, "partial": self.target == partial}))

    def append(self, table: pd.DataFrame) -> None:
        with writing(self.target), self.target.open("a", encoding="utf-8", newline="") as file:
            file.write(csv_rows(table))

    def finish(self) -> None:
        with writing(self.path):
            self.target.replace(self.path)
            self._marker.unlink()

    def abandon(self) -> None:
        with writing(self.path):
            self._marker.unlink()
            self.target.unlink()

    def _read_marker(self) -> dict[str, Any]:
        try:
            return dict(json.loads(self._marker.read_text(encoding="utf-8")))
        except (OSError, ValueError, TypeError):
            return {}

    def _whole_rows(self) -> int:
        """Count the finished rows, and cut off a torn one."""
        with writing(self.target), self.target.open("rb+") as file:
            lines = length = 0
            for line in file:
                if line.endswith(b"\n"):
                    lines, length = lines + 1, length + len(line)
            file.truncate(length)
        return lines - 1


def csv_rows(table: pd.DataFrame) -> str:
    """Several times quicker than pandas, which would be a fifth of a sweep's time."""
    cells = [_cells(column) for _, column in table.items()]
    return "".join(f"{line}\n" for line in map(",".join, zip(*cells, strict=True)))


def _cells(column: pd.Series) -> list[str]:
    values = column.tolist()
    if column.dtype.kind == "f":
        return ["" if value != value else f"{value:.12g}" for value in values]
    known: dict[str, str] = {"": ""}
    return [known[v] if isinstance(v, str) and v in known else _cell(v, known) for v in values]


def _cell(value: Any, known: dict[str, str]) -> str:
    if value is None or value != value:
        return ""
    if isinstance(value, int | float):
        return str(value).lower() if isinstance(value, int) else f"{value:.12g}"
    text = value if isinstance(value, str) else json.dumps(value, default=str)
    quoted = io.StringIO()
    # One row is one line, which is what resuming counts.
    csv.writer(quoted, lineterminator="").writerow([as_text(" ".join(text.splitlines()))])
    known[text] = quoted.getvalue()
    return known[text]
