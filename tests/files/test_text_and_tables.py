"""Decoding, tables and dates. Expected values are what was typed into each sample."""

import numpy as np
import pytest

from solarsim.errors import InputError
from solarsim.files import text as text_module
from solarsim.files.dates import month_number, parse_stamps
from solarsim.files.table import parse_table
from solarsim.files.text import read_text


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_line_ends(tmp_path, encoding, ending):
    text = "São Paulo – 20 °C\nsecond line\n"
    (tmp_path / "file").write_bytes(text.replace("\n", ending).encode(encoding))
    assert read_text(tmp_path / "file") == text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \n", "empty"),
        (b"PK\x03\x04abc", "workbook"),
        (bytes(range(256)), "not a text"),
    ],
)
def test_files_that_are_not_text(tmp_path, content, message):
    (tmp_path / "file").write_bytes(content)
    with pytest.raises(InputError, match=message):
        read_text(tmp_path / "file")


def test_missing_folder_and_oversized(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        read_text(tmp_path / "absent")
    with pytest.raises(InputError, match="folder"):
        read_text(tmp_path)
    with (tmp_path / "large").open("wb") as file:
        file.truncate(text_module.MAX_BYTES + 1)
    with pytest.raises(InputError, match="limit of 500 MB"):
        read_text(tmp_path / "large")


@pytest.mark.parametrize(
    "text",
    [
        "area,volume\n2.5,1200\n4,300\n",
        "area;volume\n2,5;1.200\n4;300\n",
        "area\tvolume\n2,5\t1 200\n4\t300",
        "area   volume\n2.5  1200\n  4   300\n",
        '"area","volume"\n"2.5","1,200"\n"4","300"\n',
        '"area","volume"\n"2,5",1200\n4,300\n',
        "sep=;\nDesigns of 2024;;\n;;\narea;volume;\n2,5;1200;\n;;\n4;300;\nTotal;1500;\n",
        "# two designs\narea, volume\n2.5, 1200\n# the second\narea, volume\n4, 300\n\nSource: a survey\n",
    ],
)
def test_one_table_saved_many_ways(text):
    table = parse_table(text, "designs.csv")
    assert table.header == ["area", "volume"]
    assert (table.numbers(0).tolist(), table.numbers(1).tolist()) == ([2.5, 4], [1200, 300])


def test_one_column_of_decimal_commas_is_not_two_columns():
    assert parse_table("0\n12,5\n3,25\n", "").numbers(0).tolist() == [0, 12.5, 3.25]
    assert parse_table("litres\n0,5\n12,5\n3,25\n", "").numbers(0).tolist() == [0.5, 12.5, 3.25]
    assert parse_table("0,5\n1,5\n2,25\n", "").numbers(1).tolist() == [5, 5, 25]


def test_columns_of_words_and_blanks():
    table = parse_table("inlet,nodes,area\nfixed,,\nseeking,10,2.5\nfixed,3,4\n", "")
    assert (table.values(0), table.values(1)) == (["fixed", "seeking", "fixed"], [None, 10, 3])
    assert np.isnan(table.numbers(1, blanks=True)).tolist() == [True, False, False]
    assert parse_table("inlet,sky\nfixed,perez\n", "").text(1) == ["perez"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Title\n\na,b\n1,2\n\n3,x\n", 't.csv, line 6, column "b": "x" is not a number'),
        ("a,b\n1,2\n3,\n", "line 3, .* empty"),
        ("a,b\n1,2\n3,nan\n", "line 3, .* not a number"),
        ("a,b\n1,2\n3,1e999\n", "line 3, .* not a number"),
        ("a,b\n1,2\n3,4\n5,6,5\n", "line 4: 3 values for 2 columns"),
        ("a,b\n1,2,5\n3,4,5\n", "line 2: 3 values for 2 columns"),
        ('a,b\n1,"1,250"\n', "decimals or thousands"),
        ("a,b\n", "no rows"),
    ],
)
def test_faults_name_their_line(text, message):
    with pytest.raises(InputError, match=message):
        parse_table(text, "t.csv").numbers(1)


@pytest.mark.parametrize(
    "cell",
    [
        "2024-03-15 14:30",
        "2024-03-15T14:30:00.000",
        "2024/3/15 14:30",
        "15.03.24 14:30",
        "3/15/2024 2:30 PM",
        "15 März 2024 14h30",
        "Fri, March 15, 2024 2:30 pm",
        "20240315:1430",
        "15-Mar-24 14:30:00",
    ],
)
def test_spellings_of_one_moment(cell):
    assert parse_stamps([cell], str, None, "").times[0] == np.datetime64("2024-03-15T14:30")


def test_midnights_and_offsets():
    stamps = parse_stamps(["2024-03-15 24:00", "2024-03-16", "2024-03-16 12:00 AM"], str, None, "")
    assert (stamps.times == np.datetime64("2024-03-16")).all() and stamps.has_hour_24
    assert parse_stamps(["2024-03-15T01:00Z", "2024-03-15 01:00-03:30"], str, None, "").offsets.tolist() == [
        0,
        -3.5,
    ]


@pytest.mark.parametrize("cells", [["2023-02-29 10:00"], ["2024-03-15 25:00"], ["13/01/2024", "01/13/2024"], [""]])
def test_impossible_dates(cells):
    with pytest.raises(InputError, match="is not a"):
        parse_stamps(cells, str, None, "")


def test_month_names():
    assert [month_number(name) for name in ("SEPT.", "março", "Dez", "jui", "ma", "temp")] == [
        9,
        3,
        12,
        None,
        None,
        None,
    ]


@pytest.mark.parametrize("error", ["#N/A", "#DIV/0!", "#NAME?", "#NV", "#¡VALOR!"])
@pytest.mark.parametrize("separator", [",", ";", "\t", " "])
def test_a_row_that_opens_with_a_spreadsheet_error_is_no_comment(error, separator):
    text = f"a,b\n1,2\n{error},4\n#NOTE! a comment\n5,6\n".replace(",", separator)
    assert parse_table(text, "sheet.csv").text(0) == ["1", error, "5"]
