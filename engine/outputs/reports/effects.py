"""The report's section on what the terrain and the covariates add."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.language import choice_label, tr
from ...core.progress import Progress
from ...covariates import CovariateEffects, CovariateWorth
from ...covariates.scores import NO_CLASS
from ...kriging.class_effects import ClassEffects
from ...reading.stations import Stations
from .document import Report, Section, percent, plain_label

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_CURVES_A_ROW = 3
_MOST_BARS = 8
_LONGEST_CLASS_NAME = 10


def add_effects(
    report: Report, effects: CovariateEffects | None, stations: Stations, progress: Progress
) -> None:
    if effects is None:
        return
    words = {name: stations.class_words(name) for name in stations.auxiliary.class_names}
    worths = effects.worth(progress=progress)
    if worths:
        _add_worths(report.checks, worths)
        # Classes that the method gets as their effects have a table in place of a curve.
        tabled = effects._classes.tables if effects._classes else {}
        curves = [each for each in worths if len(each.values) and each.name not in tabled]
        _add_curves(report.checks, curves, words)
    _add_classes(report.details, effects._classes, words)


def _label(name: str) -> str:
    labels = {
        "terrain": tr("All terrain beside the height"),
        "covariates": tr("All covariates"),
        "relief": tr("Height above the surroundings"),
        "valleys": tr("Height above the valley floor"),
        "slopes": tr("Slopes of the landscape"),
        "sea": tr("Distance to the sea, as log(1 + km)"),
    }
    return labels.get(name, choice_label(name))


def _add_worths(section: Section, worths: Sequence[CovariateWorth]) -> None:
    section.heading(tr("What mattered"))
    section.table(
        ["", tr("Size of its effect"), tr("Lowers the RMSE by")],
        [(_label(each.name), each.size, percent(max(each.gain, 0.0), 1)) for each in worths],
    )
    section.paragraph(
        tr(
            "The size is the standard deviation of what it adds at the stations, after any "
            "transform. The RMSE is that of leaving one station out, with and without it. A "
            "covariate lowers that little if others can stand in for it."
        )
    )


def _add_curves(
    section: Section, curves: Sequence[CovariateWorth], words: dict[str, dict[float, str]]
) -> None:
    if not curves:
        return
    rows = -(-len(curves) // _CURVES_A_ROW)

    def draw(figure: Figure) -> None:
        panels = figure.subplots(rows, _CURVES_A_ROW, sharey=True, squeeze=False).ravel()
        for axes, curve in zip(panels, curves):
            axes.axhline(0, color="0.8", linewidth=0.8)
            axes.set_xlabel(plain_label(_label(curve.name)))
            if curve.name in words:
                shown = sorted((-abs(curve.response)).argsort()[:_MOST_BARS])
                names = [_class_name(code, words[curve.name]) for code in curve.values[shown]]
                axes.bar(range(len(shown)), curve.response[shown])
                axes.set_xticks(range(len(shown)))
                labels = [plain_label(name[:_LONGEST_CLASS_NAME]) for name in names]
                axes.set_xticklabels(labels, rotation=30, ha="right")
            else:
                axes.plot(curve.values, curve.response)
                axes.locator_params(axis="x", nbins=4)
        for axes in panels[len(curves) :]:
            axes.set_visible(False)
        for axes in panels[::_CURVES_A_ROW]:
            axes.set_ylabel(tr("Adds"))

    caption = tr("Response curves: what each adds, on average over the stations.")
    section.figure(caption, draw, 2.2 * rows)


def _class_name(code: float, words: dict[float, str]) -> str:
    return words.get(code, f"{code:g}" if code > NO_CLASS else "–")


def _add_classes(
    section: Section, effects: ClassEffects | None, words: dict[str, dict[float, str]]
) -> None:
    for name, table in effects.tables.items() if effects else ():
        codes = [_class_name(code, words[name]) for code in table.codes]
        rows = list(zip(codes, table.counts.tolist(), table.effects, table.sd))
        rows.append((tr("any other"), 0, 0.0, table.unseen_sd))
        section.table([name, tr("Stations"), tr("Adds"), tr("Standard error")], rows)
