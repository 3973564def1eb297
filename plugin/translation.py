"""Reads the Qt Linguist file for the language that QGIS speaks."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QXmlStreamReader

from ..engine.basics.language import Phrasebook

FOLDER = Path(__file__).resolve().parents[1] / "i18n"


def phrasebook(locale: str = "", folder: Path = FOLDER) -> Phrasebook:
    """A region's translations win over its language's. Qt's own translators get the rest."""
    locale, translations = locale or QgsApplication.locale(), {}
    for name in (locale.partition("_")[0], locale):
        path = folder / f"isofield_{name}.ts"
        if path.is_file():
            translations.update(_finished(path))
    return Phrasebook(translations, _by_qt)


def _by_qt(text: str) -> str:
    # PyQt5 takes nothing but ASCII as a string.
    return str(QCoreApplication.translate("Isofield", text.encode("utf-8", "replace")))


def _finished(path: Path) -> dict[str, str]:
    reader, found, source = QXmlStreamReader(path.read_bytes()), {}, ""
    while not reader.atEnd():
        reader.readNext()
        if reader.isStartElement() and reader.name() == "source":
            source = reader.readElementText()
        elif reader.isStartElement() and reader.name() == "translation":
            is_finished = not reader.attributes().hasAttribute("type")
            if (text := reader.readElementText()) and is_finished:
                found[source] = text
    return found
