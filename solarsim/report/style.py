"""How every figure looks."""

import io
from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure as Canvas
from matplotlib.rcsetup import cycler
from matplotlib.ticker import FixedLocator, NullLocator, StrMethodFormatter
from PIL import Image

from solarsim.report.page import Figure

# Okabe and Ito's colours, which colour-blind readers can tell apart. Vary the marker with them.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#000000", "#999999")
MARKERS = ("o", "s", "^", "D", "v", "P", "X", "*")
GREY = "#666666"
SEQUENTIAL = "viridis"
DOTS_PER_INCH = 130

_STYLE = {
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 10,
    "grid.color": "#e6e6e6",
    "font.size": 9.5,
    "legend.frameon": False,
    "lines.markersize": 4.5,
    "image.cmap": SEQUENTIAL,
    "text.parse_math": False,  # a dollar sign in a file's name is text
}


def look(number: int) -> dict[str, Any]:
    """The colour and marker of a figure's nth series."""
    return {"color": COLOURS[number % len(COLOURS)], "marker": MARKERS[number % len(MARKERS)]}


def plain_ticks(axis: Axis, values: Sequence[float]) -> None:
    """For a logarithmic axis, whose own labels would need the mathtext that is turned off."""
    axis.set_major_locator(FixedLocator(values))
    axis.set_minor_locator(NullLocator())
    axis.set_major_formatter(StrMethodFormatter("{x:g}"))


def month_ticks(axes: Axes, labels: Sequence[str]) -> None:
    """For series plotted against 0, 1, 2 and so on."""
    every = 1 if len(labels) <= 12 else 6 * -(-len(labels) // 48)
    axes.set_xticks(range(0, len(labels), every), list(labels)[::every])
    axes.grid(axis="x", visible=False)


def as_png(figure: Figure) -> bytes:
    drawn, packed = io.BytesIO(), io.BytesIO()
    with mpl.rc_context(mpl.rcParamsDefault), mpl.rc_context(_STYLE):  # type: ignore[arg-type]
        canvas = Canvas(figsize=figure.inches, dpi=DOTS_PER_INCH, layout="constrained")
        figure.draw(canvas, figure.data)
        canvas.savefig(drawn, format="png", pil_kwargs={"compress_level": 0})
    # 256 colours look the same and take a third of the room.
    picture = Image.open(drawn).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    picture.save(packed, format="png")
    return packed.getvalue()
