"""What QGIS 4 and Qt 6 need of the source, checked with the classes of the QGIS at hand."""

import ast
import enum
import importlib
import re
from pathlib import Path

from qgis.core import QgsProcessing
from qgis.PyQt.QtCore import Qt

ROOT = Path(__file__).resolve().parents[2]
REMOVED = {"exec_", "print_", "QRegExp", "QDesktopWidget", "QTextCodec", "setCodec", "toTime_t"}


def unfit(source, names):
    """Names that Qt 6 has dropped, and members of enums that are reached without their enum."""

    def find(node):
        if isinstance(node, ast.Attribute):
            return getattr(find(node.value), node.attr, None)
        return names.get(node.id) if isinstance(node, ast.Name) else None

    for node in ast.walk(ast.parse(source)):
        if {getattr(node, part, None) for part in ("attr", "id")} & REMOVED:
            yield ast.unparse(node)
        elif isinstance(node, ast.Attribute):
            value = find(node)
            is_member = isinstance(value, (int, enum.Enum)) and type(value) not in (int, bool)
            if (
                is_member
                and not isinstance(value, re.RegexFlag)
                and find(node.value) is not type(value)
            ):
                yield ast.unparse(node)


def test_the_check_finds_what_qt6_refuses():
    source = "Qt.ISODate; Qt.DateFormat.ISODate; QgsProcessing.TypeVector; dialog.exec_()"
    found = set(unfit(source, {"Qt": Qt, "QgsProcessing": QgsProcessing}))
    assert found == {"Qt.ISODate", "QgsProcessing.TypeVector", "dialog.exec_"}


def test_the_source_is_fit_for_qt6():
    found = set()
    for path in [*ROOT.glob("algorithms/**/*.py"), *ROOT.glob("plugin/*.py")]:
        parts = path.relative_to(ROOT).with_suffix("").parts
        module = importlib.import_module(".".join(["isofield", *parts]))
        found |= {(path.name, each) for each in unfit(path.read_text("utf-8"), vars(module))}
    # These are reached only before QGIS 3.38.
    assert found == {("compat.py", f"QVariant.{name}") for name in ("Double", "Int", "String")}
