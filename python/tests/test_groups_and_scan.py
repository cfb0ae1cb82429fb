import re
import runpy
from pathlib import Path

import pandas as pd
import pytest
from conftest import assert_same, ends, frame

import diffgranger

PEOPLE = [
    {"subject": person, "state": state, "data": frame(effect, 2 * person + side, 300)}
    for person in range(10)
    for side, (state, effect) in enumerate((("rest", 0.6), ("task", 0.1)))
]


def test_a_study_in_memory_equals_one_on_disk(command, tmp_path):
    table = pd.DataFrame(PEOPLE).drop(columns="data").assign(file=[f"{k}.csv" for k in range(20)])
    table.to_csv(tmp_path / "study.csv", index=False)
    for row, file in zip(PEOPLE, table["file"], strict=True):
        row["data"].to_csv(tmp_path / file, index=False)
    expected = command("pairs", "cohort", "study.csv", "--by", "state", "--lags", "auto")
    assert ends(expected)[0] == ("a", "b")
    listed = table.assign(file=[tmp_path / file for file in table["file"]])
    for study in (PEOPLE, pd.DataFrame(PEOPLE), listed, tmp_path / "study.csv"):
        found = diffgranger.compare_groups(study, by="state")
        assert_same(found.pairs, expected)
    assert len(found.people) == 20


def test_people_can_be_left_out(tmp_path):
    found = diffgranger.compare_groups(PEOPLE, by="state", where="subject!=0,1")
    assert set(found.people["subject"]) == set("23456789")
    assert found.save_report(tmp_path / "study").exists()


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ([*PEOPLE, {"subject": 10, "state": "rest"}], "row 21 needs"),
        ([{**PEOPLE[0], "data": frame(0, 99)[["a", "b"]]}, *PEOPLE[1:]], "recording 1"),
        ([], "table"),
    ],
)
def test_a_bad_table_is_refused(table, message):
    with pytest.raises(diffgranger.InvalidInputError, match=message):
        diffgranger.compare_groups(table, by="state")


def test_a_scan_finds_the_change_as_the_command_does(command, tmp_path):
    data = pd.concat([frame(0.8, 1), frame(0, 2)], ignore_index=True)
    found = diffgranger.scan(data, exclude="c")
    assert found.changes["row"][0] == pytest.approx(1001, abs=30)
    assert ends(found.pairs)[0] == ("a", "b")
    data.to_csv(tmp_path / "data.csv", index=False)
    columns = ["row", "p_value", "size"]
    assert_same(found.changes[columns], command("changes", "scan", "data.csv", "--exclude=c")[columns])
    advised = re.search("Next: (.*)", found.summary).group(1)
    assert ends(eval(advised, {"diffgranger": diffgranger, "data": data}).pairs)[0] == ("a", "b")


def test_the_manuals_examples_run(tmp_path, monkeypatch):
    page = Path(__file__).parents[2].joinpath("docs/python-and-r.md").read_text()
    monkeypatch.chdir(tmp_path)
    Path("manual.py").write_text("\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)))
    names = runpy.run_path("manual.py")
    assert ends(names["result"].pairs)[0] == ends(names["study"].pairs)[0] == ("Fz", "Cz")
    assert Path("changes/report.html").exists()
