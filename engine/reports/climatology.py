"""The report on a climatology."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..assimilation.climatology import Model
from ..assimilation.learning import Lesson
from ..core.arrays import Array, spread_sample
from ..core.coordinates import is_geographic, transform
from ..core.grid import Grid
from ..core.progress import Progress
from .document import MOST_DOTS, Report
from .maps import as_map

_TITLES = {"a": "A: the same everywhere", "b": "B: by regime", "c": "C: with eigenvectors"}


def add_lesson(report: Report, lesson: Lesson, labels: Sequence[str], progress: Progress) -> None:
    climatology = lesson.climatology
    report.heading("Models")
    report.paragraph(
        "Scored on stations left out, as if the climatology had not seen them, at a sample of the "
        f"times. Values are anomalies, under the transform '{climatology.transform}'."
    )
    report.table(
        ["Model", "RMSE", "CRPS", "Inside the 95 % interval", ""],
        [
            [
                _TITLES[name],
                each.rmse,
                each.crps,
                f"{each.coverage:.1%}",
                "used" * (name == climatology.best),
            ]
            for name, each in lesson.scores.items()
        ],
    )
    names = ["all times", *map(climatology.classes.name, range(len(climatology.classes)))]
    rows = []
    for name, structure in zip(
        names[: 1 if len(names) == 2 else None], climatology.structures[climatology.best]
    ):
        model = Model(climatology, climatology.best, structure)
        noise = model.covariance.nugget + model.noise(climatology.stations).mean()
        rows.append([name, model.covariance.sill**0.5, float(noise**0.5)])
    report.table(["Times", "Standard deviation of the signal", "Of an observation"], rows)
    _add_pairs(report, lesson, progress)
    columns = lesson.station_columns()
    shown = {
        "n": "Values",
        "bias": "Bias or mean",
        "obs_sd": "Observation error",
        "noise_ratio": "Noise ratio",
    }
    report.heading("The noisiest stations")
    noisiest = np.argsort(-columns["noise_ratio"])[:15]
    report.table(
        ["Station", *shown.values()],
        [[labels[row], *(columns[name][row].item() for name in shown)] for row in noisiest],
    )


def _add_pairs(report: Report, lesson: Lesson, progress: Progress) -> None:
    first, second, columns = lesson.pair_columns(None, progress)
    climatology, shown = lesson.climatology, spread_sample(len(first), MOST_DOTS)
    regime = climatology.shares(climatology.stations).argmax(axis=1)
    kinds = np.sort([regime[first], regime[second]], axis=0)[:, shown]

    def draw(figure: Any) -> None:
        axes, names = figure.subplots(), climatology.regimes or ("all",)
        for one, other in np.unique(kinds, axis=1).T[:10]:
            rows = shown[(kinds[0] == one) & (kinds[1] == other)]
            label = f"{names[one]} – {names[other]}".replace("$", r"\$")
            axes.scatter(
                columns["distance"][rows],
                columns["correlation"][rows],
                s=7,
                alpha=0.6,
                linewidths=0,
                label=label,
            )
        axes.set(xlabel="Distance", ylabel="Correlation")
        if climatology.regimes:
            axes.legend(markerscale=2)

    report.figure("Each pair of stations, from the filtered series.", draw)


def add_vector_maps(
    report: Report, lesson: Lesson, maps: tuple[Grid, Mapping[str, Array]] | None
) -> None:
    stations, vectors = lesson.climatology.stations, lesson.climatology.vectors
    count, crs = vectors.shape[1], maps[0].crs if maps else stations.crs
    if not count:
        return
    x, y = transform(stations.x, stations.y, stations.crs, crs)

    def draw(figure: Any) -> None:
        for number, share in enumerate(lesson.vector_shares):
            axes = figure.add_subplot(-(-count // 3), min(count, 3), number + 1)
            colours = {"cmap": "RdBu_r", "vmin": -2.5, "vmax": 2.5}
            if maps:
                west, south, east, north = maps[0].extent
                axes.imshow(
                    list(maps[1].values())[number], extent=(west, east, south, north), **colours
                )
            axes.scatter(
                x, y, c=vectors[:, number], s=22, edgecolors="0.3", linewidths=0.4, **colours
            )
            axes.set(title=f"{number + 1}: {share:.0%} of the variance")
            as_map(axes, y, is_geographic(crs))

    report.heading("Eigenvectors")
    report.figure(
        "Of what is left after each time's mean. Red and blue vary against each other.",
        draw,
        3.4 * -(-count // 3),
    )
