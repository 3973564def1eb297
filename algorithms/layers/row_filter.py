"""Chooses rows of a table by a QGIS expression."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsFeature,
    QgsFields,
    QgsGeometry,
    QgsPoint,
)

from ...engine import InputError, Locations, Progress
from ...engine.core.arrays import Array
from ...engine.core.language import tr
from .compat import plain
from .sinks import fields_of, rows_of


class RowFilter:
    def __init__(self, text: str) -> None:
        self._expression = QgsExpression(text)
        if self._expression.hasParserError():
            message = tr("FILTER is no expression: {cause}. Write it like \"gas\" = 'NO2'.")
            raise InputError(message.format(cause=self._expression.parserErrorString().strip()))

    def passes(
        self, columns: Mapping[str, Array], places: Locations | None, progress: Progress
    ) -> Array:
        """For each row. A filter that leaves none is refused."""
        expression = self._expression
        used = self._used(columns)
        fields = QgsFields()
        for field in fields_of(used):
            fields.append(field)
        context = QgsExpressionContext()
        context.setFields(fields)
        expression.prepare(context)
        feature = QgsFeature(fields)
        passes = []
        for row, cells in enumerate(progress.watching(rows_of(used))):
            feature.setAttributes(cells)
            if places is not None and expression.needsGeometry():
                feature.setGeometry(QgsGeometry(QgsPoint(places.x[row], places.y[row])))
            context.setFeature(feature)
            passes.append(bool(plain(expression.evaluate(context))))
            if expression.hasEvalError():
                message = tr("FILTER fails at row {row}: {cause}")
                raise InputError(message.format(row=row + 1, cause=expression.evalErrorString()))
        if not any(passes):
            examples = "; ".join(f"{name}: {_examples(cells)}" for name, cells in used.items())
            raise InputError(
                tr("No row passes FILTER. The rows hold {examples}.").format(examples=examples)
            )
        return np.array(passes)

    def _used(self, columns: Mapping[str, Array]) -> dict[str, Array]:
        wanted = {name.lower() for name in self._expression.referencedColumns()}
        if not wanted or any(name.startswith("#!") for name in wanted):  # QGIS's word for all.
            return dict(columns)
        lacking = wanted - {name.lower() for name in columns}
        if lacking:
            message = tr(
                "FILTER names '{name}', which is no column. They are: {names}. Text goes in single "
                "quotation marks."
            )
            raise InputError(message.format(name=min(lacking), names=", ".join(columns)))
        return {name: cells for name, cells in columns.items() if name.lower() in wanted}


def _examples(cells: Array) -> str:
    return ", ".join(map(str, list(dict.fromkeys(cells[:10_000].tolist()))[:10]))
