"""The sections that the reports of all methods share: a preview, the scores, a series' course."""

from __future__ import annotations

from ..core.language import tr
from ..core.progress import Progress
from ..fields.field import Field
from ..kriging.class_effects import ClassEffects
from ..mapping.fitted_field import FittedField, Scores
from ..mapping.series_summary import SeriesSummary
from ..mapping.steps import step_numbers
from ..rendering.output_grid import OutputGrid
from ..rendering.tiles import render_arrays
from .document import Report
from .maps import add_field_maps
from .series import add_quantities, add_steps_in_time
from .validation import add_baselines, add_gap_scores, add_validation

_PREVIEW_SIDE = 160


def add_preview(
    report: Report, cells: OutputGrid, fitted: FittedField[Field], progress: Progress, step: int = 0
) -> None:
    coarse = cells.coarsened(_PREVIEW_SIDE)
    report.facts([(tr("Grid"), str(cells.grid))])
    arrays = render_arrays(coarse, fitted.evaluate, ("estimate", "sd"), progress, step)
    add_field_maps(report, coarse.grid, arrays, fitted.stations.observations.locations)


def add_classes(report: Report, effects: ClassEffects | None) -> None:
    for name, table in effects.tables.items() if effects else ():
        # Words have been given numbers, which would tell the reader nothing.
        codes = [f"{code:g}" if code > -1e10 else "–" for code in table.codes]
        rows = list(zip(codes, table.counts.tolist(), table.effects, table.sd))
        rows.append((tr("any other"), 0, 0.0, table.unseen_sd))
        report.table([name, tr("Stations"), tr("Adds"), tr("Standard error")], rows)


def add_scores(report: Report, scores: Scores) -> None:
    if scores.across_gaps is not None:
        add_gap_scores(report, scores.across_gaps)
    add_validation(report, scores.validation, [scores.stations.labels[row] for row in scores.rows])
    if scores.baselines:
        add_baselines(report, scores.validation, scores.baselines)


def add_series(
    report: Report, summary: SeriesSummary, cells: OutputGrid | None, progress: Progress
) -> None:
    """Its course, the step with the most stations, and the scores of all steps."""
    labels = summary.stations.step_labels()
    scores = summary.scores()
    failures = [(labels[number], reason) for number, reason in summary.failures.items()]
    steps = step_numbers(summary.stations)[scores.rows]
    if summary.stations.step_names:
        add_quantities(report, labels, steps, scores.validation, failures)
    else:
        add_steps_in_time(
            report, summary.times, steps, scores.validation, summary.numbers, failures
        )
    step, fitted, own_scores = summary.fullest_step()
    report.heading(tr("Model at {time}").format(time=labels[step.number]))
    report.facts(fitted.field.describe())
    if cells is not None:
        report.heading(tr("Field at {time}").format(time=labels[step.number]))
        add_preview(report, cells, fitted, progress, step.number)
    add_scores(report, own_scores if summary.stations.step_names else scores)
