"""The German translation, and a made-up language in capitals, which shows what is left out."""

import re
import runpy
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
from support.jobs import quick_job
from support.layers import point_layer, stations
from support.reports import summary_of, text_of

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
        assert len(re.sub("<[^>]*>", "", algorithm.shortHelpString())) > 100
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


@pytest.mark.parametrize("algorithm", ["vera", "deformation", "levelling", "kalman", "compare"])
def test_no_cell_of_a_report_stays_english(capitals, run, tmp_path, algorithm):
    run(algorithm, **quick_job(algorithm, tmp_path), OUTPUT_REPORT=tmp_path / "r.html")
    text = text_of((tmp_path / "r.html").read_text(encoding="utf-8")).split("HOW TO REPEAT")[0]
    own = r"'\w+'|\[\w+\]|my layer|value|Mühle|UTM zone"
    assert re.findall("[a-z]{3,}", re.sub(own, "", text)) == []


def test_german_has_every_text_with_its_placeholders_and_names():
    german = read_translations("de_AT")
    assert set(runpy.run_path(str(SCRIPT))["source_texts"]()) - set(german) == set()

    def fixed_parts(text):
        names = re.findall(r"\{[^{}]*\}|`\w+`|\b[A-Z]+_[A-Z_]+\b|\(\*\.\w+\)", text)
        return sorted(set(names)), text.count("\n")

    assert [each for each, text in german.items() if fixed_parts(each) != fixed_parts(text)] == []


def test_a_german_report_and_refusal(capitals, run, refusal, tmp_path):
    install_translations(read_translations("de"))
    job = quick_job("collocation", tmp_path)
    run("collocation", **job, OUTPUT_REPORT=tmp_path / "r.html")
    html = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert '<html lang="de">' in html and "× exponentiell (Reichweite" in html
    assert summary_of(html).startswith("Die Karte 'value: Schätzung' wurde aus 40 Stationen")
    assert "RANGE muss größer als 0 sein" in refusal("collocation", **{**job, "RANGE": -1})
