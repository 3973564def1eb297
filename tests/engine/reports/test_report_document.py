import math
import re
import sys

import numpy as np
import pytest

from isofield.engine import Progress, Validation
from isofield.engine.core.language import install_translations, naming_arguments
from isofield.engine.reports.document import Report
from isofield.engine.reports.validation import add_baselines


def saved(report, folder):
    report.save(folder / "report.html", Progress())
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
        report.lead_with([text])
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
    note, *paragraphs = re.findall("<p>(.*?)</p>", saved(report, tmp_path))
    assert "matplotlib is not installed" in note
    assert paragraphs == ["Before", "After"]


def test_baselines_are_scored_on_the_same_stations_under_translated_names(translations, tmp_path):
    translations({"Background": "Hintergrund"})
    validation = Validation(np.zeros(3), np.array([1.0, -1.0, 50.0]), np.ones(3))
    report = Report("Title")
    add_baselines(report, validation, {"background": np.array([7.0, -1.0, math.nan])})
    cells = re.findall("<td[^>]*>(.*?)</td>", saved(report, tmp_path))
    assert cells == ["Hintergrund", "5", "3", "4", "Analysis", "1", "0", "1"]
