"""A made-up language, in which everything is in capitals, goes the way that a real one would."""

import re
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from qgis.core import QgsApplication

from isofield.engine import Collocation, InputError
from isofield.engine.core.language import install_translations, naming_arguments, tr
from isofield.plugin.translation import read_translations
from support.layers import point_layer, stations

SCRIPT = Path(__file__).resolve().parents[2] / "scripts" / "translations"
AWKWARD_TEXT = "`radius` {count} {"


def collect(folder, script=SCRIPT):
    subprocess.run([sys.executable, script, "xx", folder], check=True)
    return ElementTree.parse(folder / "isofield_xx.ts")


def in_capitals(template):
    """A translator leaves placeholders and arguments' names as they are."""
    parts = re.split(r"(\{[^{}]*\}|`\w+`)", template)
    parts[::2] = [words.upper() for words in parts[::2]]
    return "".join(parts)


def translate(folder, script=SCRIPT):
    document = collect(folder, script)
    for message in document.iter("message"):
        message.find("translation").clear()
        message.find("translation").text = in_capitals(message.findtext("source"))
    document.write(folder / "isofield_xx.ts", "utf-8")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("i18n")
    translate(folder)
    return folder


@pytest.fixture
def capitals(folder):
    install_translations(read_translations("xx_YY", folder))
    yield
    install_translations(read_translations())


@pytest.fixture
def project(tmp_path):
    """A copy of the script, in a project whose only module is engine/module.py."""
    for name in ("scripts", "engine"):
        (tmp_path / name).mkdir()
    script = shutil.copy(SCRIPT, tmp_path / "scripts")
    return script, tmp_path / "engine" / "module.py"


def test_only_marked_literals_are_collected(project, tmp_path):
    script, module = project
    module.write_text(
        '"""A docstring is no message."""\n'
        'LABEL = translatable("x")\n'
        'tr("{count} stations " "are flagged.").format(count=len("Not marked at all."))\n'
        'tr(LABEL), tr("x"), tr(""), other.tr("Of another object")\n'
    )
    found = [
        (message.findtext("source"), message.find("location").get("line"))
        for message in collect(tmp_path, script).iter("message")
    ]
    assert found == [("x", "2"), ("{count} stations are flagged.", "3")]


def test_an_update_keeps_what_is_translated(project, tmp_path):
    script, module = project
    module.write_text('tr("Kept"), tr("Dropped")')
    translate(tmp_path, script)
    module.write_text('tr("Kept"), tr("New")')
    found = {
        message.findtext("source"): (message.findtext("translation"), message[-1].get("type"))
        for message in collect(tmp_path, script).iter("message")
    }
    assert found == {
        "Kept": ("KEPT", None),
        "New": ("", "unfinished"),
        "Dropped": ("DROPPED", "vanished"),
    }
    assert read_translations("xx", tmp_path) == {"Kept": "KEPT"}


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


def test_a_report_is_translated_with_its_numbers_but_not_the_users_text(capitals, run, tmp_path):
    columns = stations()
    columns["value"][[10, 20]] += [40, -40]
    names = [f"station {row}" for row in range(40)]
    names[10] = "Observed"
    names[20] = AWKWARD_TEXT
    layer = point_layer(columns["x"], columns["y"], value=columns["value"], name=names)
    path = tmp_path / "report.html"
    run(
        "checkstations",
        INPUT=layer,
        FIELD="value",
        ID_FIELD="name",
        Z_LIMIT=7.5,
        OUTPUT_REPORT=path,
    )
    report = path.read_text(encoding="utf-8")
    assert "<h2>FLAGGED STATIONS</h2>" in report
    assert " 2 STATION(S) DISAGREE WITH" in report and "LIMIT OF 7.5 STANDARD" in report
    assert ">OBSERVED</th>" in report
    assert "<td>Observed</td>" in report
    assert f"<td>{AWKWARD_TEXT}</td>" in report


def test_an_error_is_translated_and_renames_its_argument_but_not_the_users_text(capitals):
    with naming_arguments(str.upper), pytest.raises(InputError) as caught:
        Collocation(trend=AWKWARD_TEXT)
    assert str(caught.value).startswith(f"TREND CANNOT BE '{AWKWARD_TEXT}'. CHOOSE FROM none, ")
    assert caught.value.argument == "trend"


def test_placeholders_may_change_places_and_unknown_text_stays(capitals):
    install_translations({"{some} of {all:,} stations": "von {all:,} Stationen {some}"})
    assert tr("{some} of {all:,} stations").format(some=3, all=4000) == "von 4\u202f000 Stationen 3"
    assert tr("{count} rows").format(count=3) == "3 rows"


@pytest.mark.parametrize(
    "translation",
    ["Zeilen", "{Anzahl} Zeilen", "{count} {name} Zeilen", "{count:s} Zeilen", "{count Zeilen"],
)
def test_a_translation_with_wrong_placeholders_is_left_out(capitals, translation):
    install_translations({"{count} rows": translation, "Station": "Messstelle"})
    assert tr("{count} rows").format(count=3) == "3 rows"
    assert tr("Station") == "Messstelle"


def test_an_algorithms_own_warning_and_refusal_are_translated(capitals, run, refusal):
    columns = stations()
    columns["value"][3] = float("nan")
    given = {"INPUT": point_layer(**columns), "FIELD": "value", "MODEL": "exponential"}
    warning = "1 OF 40 POINTS OF 'my layer' ARE LEFT OUT: NO VALUE IN 'value'."
    assert warning in run("collocation", **given).warnings
    assert "HAS NO FIELD 'rain'" in refusal("collocation", **{**given, "FIELD": "rain"})
