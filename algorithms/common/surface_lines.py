"""A surface as lines: its contours, and profiles along lines that the user gives."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...engine import InputError
from ...engine.core.language import tr
from ...engine.outputs import FittedField, OutputGrid, contours_of, profiles_of
from ...engine.outputs.reports.document import Report, titled, with_unit
from ...engine.outputs.reports.surfaces import add_profiles
from ..layers.features import LineLayer
from ..layers.parameter_reader import ParameterReader
from ..layers.sinks import write_lines, write_points
from . import define
from .define import Definition
from .run import Run


def line_parameters() -> list[Definition]:
    return define.advanced(
        define.lines(
            "PROFILE",
            tr("Profile along"),
            tr("Lines, such as a track or a pipe. The report plots the map's values along them."),
        ),
        define.number(
            "CONTOUR_INTERVAL", tr("Interval of the contours"), tr("Empty: ten levels or more.")
        ),
    )


def line_outputs() -> list[Definition]:
    return [
        define.layer_output(
            "OUTPUT_CONTOURS",
            tr("Contours"),
            tr("Lines of equal value, with level and unit."),
            kind=define.Source.TypeVectorLine,
        ),
        define.layer_output(
            "OUTPUT_PROFILE",
            tr("Profile"),
            tr("Points along PROFILE, with line, distance_m, estimate, sd and unit."),
        ),
    ]


@dataclass(frozen=True)
class SurfaceLines:
    profile: LineLayer | None
    interval: float | None

    @classmethod
    def read(cls, parameters: ParameterReader) -> SurfaceLines:
        if parameters.wants("OUTPUT_PROFILE") and not parameters.given("PROFILE"):
            raise InputError(tr("OUTPUT_PROFILE needs PROFILE, the line to follow. Give it."))
        return cls(parameters.lines("PROFILE"), parameters.optional_number("CONTOUR_INTERVAL"))

    def write_contours(
        self, fitted: FittedField[Any], cells: OutputGrid, unit: str, run: Run
    ) -> None:
        contours = contours_of(fitted, cells, self.interval, run.progress.silent())
        columns = {
            "level": np.array([level for level, _ in contours], dtype=float),
            "unit": np.full(len(contours), unit, dtype=object),
        }
        lines = [line for _, line in contours]
        write_lines(run.outputs, "OUTPUT_CONTOURS", lines, cells.grid.crs, columns)
        title = with_unit(titled(fitted.stations.quantity, tr("contours")), unit)
        run.outputs.present("OUTPUT_CONTOURS", title, "contours")

    def write_profiles(
        self, fitted: FittedField[Any], label: str, unit: str, report: Report, run: Run
    ) -> None:
        if self.profile is None:
            return
        lines = self.profile.load(run.progress)
        profiles, places = profiles_of(fitted, lines, run.progress.silent())
        add_profiles(report, profiles, with_unit(label, unit))
        if "OUTPUT_PROFILE" in run.outputs:
            sizes = [len(profile.distance) for profile in profiles]
            columns = {
                "line": np.arange(1, len(sizes) + 1).repeat(sizes),
                "distance_m": np.concatenate([profile.distance for profile in profiles]),
                "estimate": np.concatenate([profile.estimate for profile in profiles]),
                "sd": np.concatenate([profile.sd for profile in profiles]),
                "unit": np.full(len(places), unit, dtype=object),
            }
            write_points(run.outputs, "OUTPUT_PROFILE", places, columns)
            title = with_unit(titled(fitted.stations.quantity, tr("profile")), unit)
            run.outputs.present("OUTPUT_PROFILE", title, "signed estimate")
