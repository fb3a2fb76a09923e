"""solarsim weather."""

from typing import Annotated

from typer import Argument, Option

from solarsim.cli.options import AsJson, read_changes
from solarsim.cli.printing import show_json, show_lines, show_table
from solarsim.errors import InputError, suggestion

_SETTING = "A key of [site] that the file lacks or gets wrong, as in site.latitude=45. Repeatable."


def weather(
    file: Annotated[str, Argument(metavar="FILE", help="A weather file, or a bundled name such as greensboro.")],
    changes: Annotated[list[str] | None, Option("--set", metavar="KEY=VALUE", help=_SETTING)] = None,
    as_json: AsJson = False,
) -> None:
    """Show what is read from a weather file, and every doubt."""
    from solarsim.case.site import Reading
    from solarsim.report.weather_summary import WeatherSummary

    options = {key.removeprefix("site."): value for key, value in read_changes(None, changes).items()}
    for key in options.keys() - set(Reading._fields):
        raise InputError(f"--set {key} does not change how weather is read. {suggestion(key, Reading._fields)}")
    summary = WeatherSummary.read(file, options)
    if as_json:
        show_json(summary.as_dict())
        return
    print("\n".join(summary.lines()), end="\n\n")
    show_table(summary.table())
    print("Repairs and doubts:" if summary.warnings else "No repairs and no doubts.")
    show_lines(summary.warnings)
