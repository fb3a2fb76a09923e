"""The examples in the docs run as written, and the references match the code."""

import re
import runpy
import shlex
import tomllib
from pathlib import Path

import pytest

import solarsim

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_run(page, solarsim_command):
    names = {}
    for language, code in re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S):
        if language == "python":
            exec(compile(code, page.name, "exec"), names)
        elif language == "toml":
            assert tomllib.loads(code)
        elif language == "sh":
            for line in re.findall(r"^solarsim (.*)", code, re.M):
                outcome = solarsim_command(*shlex.split(line, comments=True))
                assert outcome.code == 0, f"{line}: {outcome.err}"


@pytest.mark.parametrize("page", [*PAGES, *sorted(ROOT.glob("reports/**/*.md"))], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = re.sub(r"^```.*?^```|^    .*?$", "", page.read_text(encoding="utf-8"), flags=re.M | re.S)
    links = re.findall(r"(?<!\\)\]\((?!https?:)([^)#\s]+)[^)\s]*\)", text)
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_case_reference_matches_the_schema():
    reference = runpy.run_path(ROOT / "docs" / "case_reference.py")
    assert reference["PAGE"].read_text(encoding="utf-8") == reference["page"](), "run docs/case_reference.py"


def test_the_least_case_is_enough(tmp_path):
    text = (ROOT / "docs" / "case.md").read_text(encoding="utf-8")
    (tmp_path / "case.toml").write_text(re.search(r"```toml\n(.*?)```", text, re.S)[1])
    assert 0 < solarsim.simulate(solarsim.load_case(tmp_path / "case.toml")).annual["solar_fraction"] < 1


def test_the_example_study_runs(solarsim_command):
    text = (ROOT / "docs" / "studies.md").read_text(encoding="utf-8")
    Path("tubes.toml").write_text(re.search(r"```toml\n(.*?)```", text, re.S)[1])
    assert solarsim_command("study", "tubes.toml", "--json").json["methods"]["f-chart"]["cases"] == 200


def test_every_public_name_is_documented():
    text = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in solarsim.__all__ if not (getattr(solarsim, name) and f"`{name}" in text)] == []
