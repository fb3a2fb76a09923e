"""The curve or the map of a sweep with one or two keys."""

from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure as Canvas
from pandas.api.types import is_bool_dtype, is_numeric_dtype

from solarsim.case.units import unit_of
from solarsim.files.output import staged
from solarsim.report.page import Figure
from solarsim.report.style import COLOURS, as_png, look
from solarsim.sweeps.designs import Designs

FRACTION = "Annual solar fraction"
MOST_CURVES = len(COLOURS) - 2
MOST_MARKERS = 30
MOST_ROWS = 1_000_000  # a larger sweep is thinned to about this, which no eye can tell
_DASHES = ("--", ":", "-.", (0, (6, 2, 1, 2, 1, 2)))


def draw_sweep(csv: Path, designs: Designs, methods: list[str]) -> Path | None:
    """Write a picture beside the sweep's file, which is its data, unless more than two keys vary."""
    counts = {key: len(set(map(repr, values))) for key, values in zip(designs.keys, designs.values, strict=True)}
    keys = [key for key, count in counts.items() if count > 1]
    if len(keys) not in (1, 2) or csv.suffix.lower() == ".png":
        return None
    curves = len(keys) == 1 or min(counts[key] for key in keys) <= MOST_CURVES
    data = _read(csv, keys, ["solar_fraction", *methods * curves], designs.count)
    # Along the axis goes a key that is a number, and of two such the one with more values.
    keys.sort(key=lambda key: (counts[key] > MOST_CURVES, _is_number(data[key]), counts[key] * curves), reverse=True)
    draw = partial(_curves, keys=keys, methods=methods) if curves else partial(_map, keys=keys)
    picture = csv.with_suffix(".png")
    with staged(picture.parent) as stage:
        (stage / picture.name).write_bytes(as_png(Figure("sweep", "", data, draw, (8.0, 5.0))))
    return picture


def _read(csv: Path, keys: list[str], results: list[str], count: int) -> pd.DataFrame:
    chunks = pd.read_csv(csv, usecols=[*keys, *results], dtype=dict.fromkeys(results, "float32"), chunksize=100_000)
    share = min(MOST_ROWS / count, 1.0)
    data = pd.concat(chunk.sample(frac=share, random_state=0).sort_index() for chunk in chunks)
    for key in keys:
        if not _is_number(data[key]) or data[key].isna().any():
            # A file goes by its name, and an empty cell kept the case's value.
            data[key] = data[key].astype(object).fillna("as in the case").map(lambda value: Path(str(value)).name)
    return data


def _is_number(values: pd.Series) -> bool:
    return is_numeric_dtype(values) and not is_bool_dtype(values)


def _label(key: str) -> str:
    return ", ".join(filter(None, (key, unit_of(key))))


def _curves(canvas: Canvas, data: pd.DataFrame, keys: list[str], methods: list[str]) -> None:
    axes, (along, *across) = canvas.subplots(), keys
    joined = _is_number(data[along])
    data = data.sort_values(along) if joined else data
    groups = data.groupby(across[0], sort=_is_number(data[across[0]])) if across else [(None, data)]
    for number, (value, rows) in enumerate(groups):
        for order, name in enumerate(["solar_fraction", *methods]):
            if rows[name].isna().all():
                continue
            style = look(number if across else order) | {"marker": look(order)["marker"]}
            if joined:
                dashes = _DASHES[(order - 1) % len(_DASHES)]
                style |= {"linestyle": dashes, "linewidth": 1.1, "marker": ""} if order else {"linewidth": 2}
                style |= {"marker": ""} if len(rows) > MOST_MARKERS else {}
            else:
                style |= {"linestyle": "", "markersize": 7, "fillstyle": "none" if order else "full"}
            label = (name if order else "simulation") + (f", {across[0]} = {value}" if across else "")
            # With many curves the legend names each method once, and each simulation.
            axes.plot(rows[along], rows[name], label=label if not (order and number) else None, **style)
            if order and number and not any(line.get_label().startswith(f"{name},") for line in axes.lines):
                axes.lines[-1].set_label(label)
    axes.set(xlabel=_label(along), ylabel=FRACTION)
    if not joined:
        axes.margins(x=0.15)
        axes.tick_params(axis="x", labelrotation=20, labelrotation_mode="xtick")
    canvas.legend(loc="outside lower center", ncols=2 if across else 5)


def _map(canvas: Canvas, data: pd.DataFrame, keys: list[str]) -> None:
    axes, (along, across) = canvas.subplots(), keys
    if data[along].nunique() * data[across].nunique() > len(data):  # not a whole grid
        size = np.clip(4e4 / len(data), 1, 40)
        colours = axes.scatter(data[along], data[across], c=data["solar_fraction"], s=size, linewidths=0)
    else:
        grid = data.groupby([across, along])["solar_fraction"].mean().unstack()
        colours = axes.pcolormesh(grid.columns, grid.index, grid, shading="nearest")
        if all(_is_number(data[key]) for key in keys) and grid.max().max() > grid.min().min():
            axes.clabel(axes.contour(grid.columns, grid.index, grid, colors="white", linewidths=0.7), fontsize=8)
    axes.set(xlabel=_label(along), ylabel=_label(across))
    axes.grid(False)
    canvas.colorbar(colours, label=f"{FRACTION}, simulated")
