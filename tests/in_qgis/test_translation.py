"""A made-up language, in which everything is in capitals, goes the way that a real one would."""

import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from qgis.core import QgsApplication

from isofield.engine.core.language import install_translations, tr
from isofield.plugin.translation import read_translations
from support.layers import FIXED, point_layer, stations

SCRIPT = Path(__file__).resolve().parents[2] / "scripts" / "translations"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("i18n")
    subprocess.run([sys.executable, SCRIPT, "xx", folder], check=True)
    document = ElementTree.parse(folder / "isofield_xx.ts")
    for message in document.iter("message"):
        message.find("translation").clear()
        message.find("translation").text = message.findtext("source").upper()
    document.write(folder / "isofield_xx.ts", "utf-8")
    # An update must keep what is done.
    subprocess.run([sys.executable, SCRIPT, "xx", folder], check=True)
    return folder


@pytest.fixture
def capitals(folder):
    install_translations(read_translations("xx_YY", folder))
    yield
    install_translations(read_translations())


def test_every_dialog_is_translated(capitals):
    texts = []
    for listed in QgsApplication.processingRegistry().providerById("isofield").algorithms():
        algorithm = listed.create()
        texts += [algorithm.displayName(), algorithm.group()]
        texts += [re.sub("<[^>]*>", "", algorithm.shortHelpString())]
        texts += [each.description() for each in algorithm.outputDefinitions()]
        for parameter in algorithm.parameterDefinitions():
            texts += [parameter.description(), parameter.help()]
    assert len(texts) > 1000
    assert {text for text in texts if re.search("[a-z]{2}", text)} == set()


def test_messages_and_reports_are_translated_but_the_users_words_are_not(
    capitals, run, refusal, tmp_path
):
    columns = stations()
    layer = point_layer(columns["x"], columns["y"], Value=[None, *columns["value"][1:]])
    layer.setName("Lowest, mean, highest?")
    result = run(
        "collocation", INPUT=layer, FIELD="Value", OUTPUT_REPORT=tmp_path / "r.html", **FIXED
    )
    assert result.warnings == (
        "1 OF 40 POINTS OF 'Lowest, mean, highest?' ARE LEFT OUT: NO VALUE IN 'Value'."
    )
    report = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "<h2>LEAVE-ONE-OUT VALIDATION</h2>" in report
    assert "<th>VALUE</th><td>Value</td>" in report
    assert "HAS NO FIELD 'nope'. ITS FIELDS ARE: Value." in refusal(
        "vera", INPUT=layer, FIELD="nope"
    )


def test_parts_may_change_places_and_unknown_text_stays(capitals):
    install_translations({"{some} of {all} stations": "von {all} Stationen {some}"})
    assert tr("{some} of {all} stations").format(some=3, all=40) == "von 40 Stationen 3"
    assert tr("{count} rows").format(count=3) == "3 rows"
