"""Write results so that a failure leaves earlier output whole, and text stays text."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from solarsim.errors import InputError

if TYPE_CHECKING:
    import pandas as pd


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's refusal to write into a message."""
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}. Choose another place") from None


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """A scratch folder whose files move into `folder` only once all are written. Other files there stay."""
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        stage = Path(tempfile.mkdtemp(prefix=".solarsim-", dir=folder))
        try:
            yield stage
            moves = {file: folder / file.relative_to(stage) for file in sorted(stage.rglob("*")) if file.is_file()}
            for target in moves.values():
                target.parent.mkdir(parents=True, exist_ok=True)
                if target.is_dir():
                    raise InputError(f"cannot write {target}: it is a folder")
            for file, target in moves.items():
                file.replace(target)
        finally:
            shutil.rmtree(stage, ignore_errors=True)


def check_folder(folder: Path) -> None:
    """Refuse a place that cannot take files, before the work and not after it."""
    nearest = next(path for path in (folder.absolute(), *folder.absolute().parents) if path.exists())
    if not nearest.is_dir():
        raise InputError(f"cannot write into {folder}: {nearest.name} is a file. Choose another place")
    if not os.access(nearest, os.W_OK):
        raise InputError(f"cannot write into {folder}: permission denied. Choose another place")


def write_text(path: Path, text: str) -> None:
    with staged(path.parent) as stage:
        (stage / path.name).write_text(text, encoding="utf-8")


def write_new(texts: dict[Path, str]) -> None:
    """Write files for the user to edit. One that has been edited, or is something else, is never replaced."""
    for path, text in texts.items():
        with writing(path):
            if path.exists() and path.read_bytes().splitlines() != text.encode().splitlines():
                raise InputError(f"{path} exists. Remove it, or name another file")
    for path, text in texts.items():
        write_text(path, text)


def as_text(cell: Any) -> Any:
    """Mark text that a spreadsheet would run as a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip(" ").startswith(tuple("=+-@\t\r")) else cell


def write_csv(table: "pd.DataFrame", path: Path) -> None:
    """Write a table, with its index as columns if the index has a name."""
    table = table.reset_index(drop=not any(table.index.names)).rename(columns=as_text)
    for name in table.columns[[dtype.kind == "O" for dtype in table.dtypes]]:
        table[name] = table[name].map(as_text)
    table.to_csv(path, index=False, float_format="%.10g", lineterminator="\n")
