import math
import re
import sys

import numpy as np
import pytest

from isofield.engine import Progress, Validation
from isofield.engine.core.language import install_translations, naming_arguments
from isofield.engine.outputs import Scores
from isofield.engine.outputs.reports.document import Report


def saved(report, folder):
    report.save(folder / "report.html", [], Progress())
    return (folder / "report.html").read_text(encoding="utf-8")


@pytest.fixture
def translations():
    yield install_translations
    install_translations({})


def test_text_is_escaped_but_neither_translated_nor_renamed(translations, tmp_path):
    text = "`depth` < {limit}"
    translations({text: "`depth` unter {limit}"})
    titles = []

    def draw(figure):
        titles.append(figure.suptitle(text))

    with naming_arguments(str.upper):
        report = Report(text)
        report.heading(text)
        report.paragraph(text)
        report.summarise(text)
        report.facts([(text, text)])
        report.table([text], [[text]])
        report.figure(text, draw)
        page = saved(report, tmp_path)
    # The title and the caption each stand twice.
    assert page.count("`depth` &lt; {limit}") == 11
    assert titles[0].get_text() == text


def test_without_matplotlib_the_text_stays_and_says_why(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    report = Report("Title")
    report.paragraph("Before")
    report.figure("Caption", lambda figure: None)
    report.paragraph("After")
    _, note, *paragraphs = re.findall("<p>(.*?)</p>", saved(report, tmp_path))
    assert "matplotlib is not installed" in note
    assert paragraphs == ["Before", "After"]


def test_a_baseline_is_scored_at_the_stations_that_the_map_is():
    validation = Validation(np.zeros(3), np.array([1.0, -1.0, math.nan]), np.ones(3))
    scores = Scores(None, np.arange(3), validation, {"background": np.array([7.0, -1.0, 50.0])})
    assert scores.of_baseline("background").rmse == 5


@pytest.mark.parametrize(
    ("column", "shown"),
    [
        ([14.6, 7.28571, math.nan], ["14.60", "7.29", "–"]),
        ([18.07, -0.006648], ["18.07", "-0.006648"]),
        ([0.0, 2.5e-9], ["0", "2.5e-09"]),
    ],
)
def test_a_column_has_common_places_unless_that_hides_a_number(tmp_path, column, shown):
    report = Report("Title")
    report.table([""], [[number] for number in column])
    assert re.findall("<td[^>]*>(.*?)</td>", saved(report, tmp_path)) == shown
