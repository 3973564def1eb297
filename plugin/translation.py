"""Reads the Qt Linguist file for the language that QGIS speaks."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QXmlStreamReader

FOLDER = Path(__file__).resolve().parents[1] / "i18n"


def read_translations(locale: str = "", folder: Path = FOLDER) -> dict[str, str]:
    """Each template with its translation. The file for de_AT overrides that for de."""
    locale = locale or _language_of_qgis()
    translations = {}
    for name in (locale.partition("_")[0], locale):
        path = folder / f"isofield_{name}.ts"
        if path.is_file():
            translations.update(_finished_translations(path))
    return translations


def _language_of_qgis() -> str:
    """`locale` alone would miss the desktop's option --lang."""
    return str(QgsApplication.instance().translation() or QgsApplication.locale())


def _finished_translations(path: Path) -> dict[str, str]:
    """Qt Linguist gives a type, such as "unfinished", to every translation not fit for use."""
    reader = QXmlStreamReader(path.read_bytes())
    found = {}
    source = ""
    while not reader.atEnd():
        reader.readNext()
        if reader.isStartElement() and reader.name() == "source":
            source = reader.readElementText()
        elif reader.isStartElement() and reader.name() == "translation":
            is_finished = not reader.attributes().hasAttribute("type")
            if (text := reader.readElementText()) and is_finished:
                found[source] = text
    return found
