"""The report of a comparison of methods."""

from __future__ import annotations

import math
from typing import Any

from ..fields.comparison import BASELINE, CrossValidation, Entry
from .document import Report

SCORES = ("rmse", "bias", "crps", "coverage")


def ranking_columns(entries: list[Entry]) -> dict[str, list[Any]]:
    """`skill` is the share of the baseline's RMSE that a method takes off."""
    names = [entry.name for entry in entries]
    scores = {
        score: [getattr(entry.validation, score, math.nan) for entry in entries] for score in SCORES
    }
    baseline = scores["rmse"][names.index(BASELINE)] or math.nan
    return {
        "rank": list(range(1, len(entries) + 1)),
        "method": names,
        **scores,
        "skill": [1 - rmse / baseline for rmse in scores["rmse"]],
        "seconds": [round(entry.seconds, 2) for entry in entries],
        "note": [entry.refusal for entry in entries],
    }


def add_ranking(
    report: Report, columns: dict[str, list[Any]], plan: CrossValidation, criterion: str
) -> None:
    report.heading("Ranking")
    folds = "" if plan.scheme == "loo" else f", up to {plan.folds} folds"
    report.facts([("Validation", plan.scheme + folds), ("Ranked by", criterion)])
    report.table(list(columns), list(zip(*columns.values())))
    report.paragraph(
        "RMSE measures the estimate, and CRPS the estimate together with its error: lower is "
        "better. Bias is the mean of estimate less observation. Coverage should be near 0.95. "
        "Skill is the share of inverse distance's RMSE that a method takes off. Inverse distance "
        "has no error of its own, and is given its leave-one-out RMSE everywhere."
    )

    def draw(figure: Any) -> None:
        panels = figure.subplots(1, 3, sharey=True)
        for axes, score, title in zip(
            panels, ("rmse", "crps", "coverage"), ("RMSE", "CRPS", "Coverage")
        ):
            colours = ["0.6" if name == BASELINE else "C0" for name in columns["method"]]
            axes.barh(columns["method"], columns[score], color=colours)
            axes.set(title=title)
        panels[0].invert_yaxis()
        panels[2].axvline(0.95, color="k", linestyle=":")

    report.figure("The baseline is grey.", draw, 1.2 + 0.35 * len(columns["method"]))
