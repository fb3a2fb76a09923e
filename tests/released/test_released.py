"""What users of a release rely on. Add to interface.txt and to the stored files; never edit what is there."""

import inspect
import tomllib
from dataclasses import fields, is_dataclass
from pathlib import Path

import pytest
import typer

import solarsim
from solarsim.case.system import TABLES
from solarsim.cli import app
from solarsim.cli.examples import EXAMPLES
from solarsim.methods import METHOD_NAMES
from solarsim.studies.catalogue import KINDS
from solarsim.studies.file import load_study
from solarsim.weather import BUNDLED_HOURLY, BUNDLED_MONTHLY

HERE = Path(__file__).parent


def interface():
    """Each line is a thing and its parts, in an order that may only be added to."""
    for name in solarsim.__all__:
        thing = getattr(solarsim, name)
        if inspect.isfunction(thing):
            yield f"{name}()", list(inspect.signature(thing).parameters)
    for name in ("Comparison", "Estimate", "Plant", "Result", "Validation"):
        kind = getattr(solarsim, name)
        own = [field.name for field in fields(kind)] if is_dataclass(kind) else vars(kind)
        yield name, [part for part in own if not part.startswith("_")]
    for name, command in typer.main.get_command(app).commands.items():
        yield f"solarsim {name}", [parameter.opts[0] for parameter in command.params]
    for name, table in TABLES.items():
        yield f"[{name}]", list(table.model_fields)
    yield from (("methods", METHOD_NAMES), ("examples", EXAMPLES), ("studies", KINDS))
    yield "weather", BUNDLED_HOURLY + BUNDLED_MONTHLY


def test_nothing_released_has_gone():
    now = dict(interface())
    for line in (HERE / "interface.txt").read_text().splitlines():
        name, parts = line.split(": ")
        assert [part for part in now[name] if part in parts.split()] == parts.split(), name


@pytest.mark.parametrize("path", sorted(HERE.glob("format-*/case-*.toml")), ids=str)
def test_stored_cases_open_whole(path):
    case, written = solarsim.load_case(path), tomllib.loads(path.read_text())
    for name in written.keys() - {"format", "events"}:
        assert getattr(case, name).given().keys() == written[name].keys()
    assert len(case.events) == len(written.get("events", ()))
    assert 0 < solarsim.compare(case).annual["simulation"] < 1


@pytest.mark.parametrize("path", sorted(HERE.glob("format-*/study-*.toml")), ids=str)
def test_stored_studies_open_whole(path):
    assert load_study(str(path)).study.model_fields_set == tomllib.loads(path.read_text()).keys()
