"""What the lines above a table say about its site."""

import re
from itertools import pairwise

from solarsim.files.headings import words
from solarsim.files.numbers import is_number
from solarsim.weather.recording import Place

_NUMBER = r"[-+]?\d+(?:[.,]\d+)?"
_GAP = r"\.?\s*(?:[(\[][^)\]]*[)\]])?[\s:=]*"
_ANGLE = (
    rf"(?P<degrees>{_NUMBER})\s*(?:[°º]|deg\w*)?\s*(?:(?P<minutes>{_NUMBER})\s*['′]\s*)?"
    rf"(?:(?P<seconds>{_NUMBER})\s*[\"″]\s*)?(?P<side>(?:[NSEW]|north|south|east|west)\b)?"
)


def plain_titles(titles: list[list[str]]) -> str:
    """The titles as 'name: value' text, also where a line of names stands above a line of values."""
    lines = [" ".join(cells) for cells in titles if any(character.isdigit() for character in "".join(cells))]
    for names, values in pairwise(titles):
        if {"latitude", "lat"} & {"".join(words(name)[:1]) for name in names} and not any(
            character.isdigit() for name in names[:3] for character in name
        ):
            lines += [f"{name}: {value}" for name, value in zip(names, values, strict=False)]
    return "\n".join(lines).replace("−", "-")


def stated_number(text: str, name: str) -> float | None:
    """The number that follows a name, which is a pattern."""
    match = re.search(rf"(?:^|[^\w ]| (?<!local ))(?:{name}){_GAP}({_NUMBER})(?::(\d\d))?", text, re.I | re.M)
    if match is None:
        return None
    return _float(match[1]) + int(match[2] or 0) / (-60 if match[1].startswith("-") else 60)


def stated_place(titles: list[list[str]]) -> Place:
    """The site in titles such as 'Latitude: 41.9', in the two lines of a SAM file, or in TMY3's first."""
    for cells in titles:
        if len(cells) >= 7 and cells[0].isdigit() and all(is_number(cell) for cell in cells[-4:]):
            zone, latitude, longitude = (_float(cell) for cell in cells[-4:-1])
            return Place(latitude, longitude, zone)
    text = plain_titles(titles)
    offset = stated_number(text, r"(?:time[ _]?zone|utc[ _]offset|tz)(?:[\s:=]*(?:utc|gmt))?")
    seconds = stated_number(text, "utc_offset_seconds")
    return Place(
        _angle(text, "lat(?:itud(?:e|ine)?)?"),
        _angle(text, "lon(?:g|gitud(?:e|ine)?)?"),
        offset if seconds is None else seconds / 3600,
    )


def _angle(text: str, name: str) -> float | None:
    match = re.search(rf"\b{name}{_GAP}{_ANGLE}", text, re.IGNORECASE)
    if match is None:
        return None
    size = sum(abs(_float(match[part] or "0")) / 60**n for n, part in enumerate(("degrees", "minutes", "seconds")))
    negative = match["degrees"].startswith("-") or (match["side"] or "N")[0].upper() in "SW"
    return -size if negative else size


def _float(text: str) -> float:
    return float(text.replace(",", "."))
