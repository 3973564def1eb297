"""The report of a comparison of methods."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..core.language import tr
from ..fields.comparison import BASELINE, Comparison
from .document import Report

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def add_ranking(report: Report, comparison: Comparison) -> None:
    table = comparison.table()
    validation = comparison.validation
    scheme: str = validation.scheme
    if scheme != "loo":
        scheme = tr("{scheme}, up to {folds} folds").format(scheme=scheme, folds=validation.folds)
    report.heading(tr("Ranking"))
    report.facts([(tr("Validation"), scheme), (tr("Ranked by"), comparison.rank_by)])
    report.table(list(table), list(zip(*(column.tolist() for column in table.values()))))
    report.paragraph(
        tr(
            "RMSE measures the estimate, and CRPS the estimate together with its error: lower is "
            "better. Bias is the mean of estimate less observation. Coverage should be near 0.95. "
            "Skill is the share of inverse distance's RMSE that a method takes off. Inverse "
            "distance has no error of its own, and is given its leave-one-out RMSE everywhere."
        )
    )

    def draw(figure: Figure) -> None:
        titles = {"rmse": tr("RMSE"), "crps": tr("CRPS"), "coverage": tr("Coverage")}
        colours = ["0.6" if name == BASELINE else "C0" for name in comparison.ranking]
        panels = figure.subplots(1, 3, sharey=True)
        for axes, (score, title) in zip(panels, titles.items()):
            axes.barh(comparison.ranking, table[score], color=colours)
            axes.set(title=title)
        panels[0].invert_yaxis()
        panels[2].axvline(0.95, color="k", linestyle=":")

    report.figure(tr("The baseline is grey."), draw, 1.2 + 0.35 * len(comparison.ranking))
