"""The report of a comparison of methods."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...core.language import choice_label, tr, translatable
from ...fields.comparison import BASELINE, Comparison
from .document import Report, rounded, titled

if TYPE_CHECKING:
    from matplotlib.figure import Figure


_SCHEMES = {
    "loo": translatable("Each station was left out in turn, and predicted from the others."),
    "kfold": translatable("Random stations were left out, in up to {folds} folds."),
    "blocked": translatable("Whole regions were left out, in up to {folds} folds."),
}
_METHODS = {
    BASELINE: translatable("Inverse distance weighting"),
    "collocation": translatable("Collocation (kriging)"),
    "bicubic": translatable("Bicubic surface"),
    "vera": translatable("VERA"),
}
_COLUMNS = {
    "rmse": translatable("RMSE"),
    "mae": translatable("Mean absolute error"),
    "bias": translatable("Bias"),
    "crps": translatable("CRPS"),
    "coverage": translatable("Coverage"),
    "skill": translatable("Skill"),
}


def add_ranking(report: Report, comparison: Comparison, unit: str) -> None:
    table = comparison.table()
    validation = comparison.validation
    names = [
        tr(_METHODS[name]) if name in _METHODS else choice_label(name)
        for name in comparison.ranking
    ]
    report.summarise(
        tr("{count} methods were compared by cross-validation.").format(count=len(names)),
        tr(_SCHEMES[validation.scheme]).format(folds=validation.folds),
        tr("By {score}, the best is '{method}', with an RMSE of {rmse}.").format(
            score=tr(_COLUMNS[comparison.rank_by]),
            method=names[0],
            rmse=rounded(table["rmse"][0], unit),
        ),
    )
    report.heading(tr("Ranking"))
    shown = [name for name in _COLUMNS if name in table]
    report.table(
        [tr("Method"), *(tr(_COLUMNS[name]) for name in shown)],
        list(zip(names, *(table[name].tolist() for name in shown))),
    )
    for name, refusal in zip(names, table["note"]):
        if refusal:
            report.paragraph(titled(name, refusal))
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
            axes.barh(names, table[score], color=colours)
            axes.set(title=title)
        panels[0].invert_yaxis()
        panels[2].axvline(0.95, color="k", linestyle=":")

    report.figure(tr("The baseline is grey."), draw, 1.2 + 0.35 * len(comparison.ranking))
