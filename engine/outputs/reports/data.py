"""The report's section on what was read and left out."""

from __future__ import annotations

from ...core.language import tr
from ...reading.stations import Stations
from .document import Section


def add_stations(report: Section, stations: Stations) -> None:
    values = stations.observations.values
    crs = stations.observations.locations.crs
    left_out = [
        (tr("Left out: {reason}").format(reason=reason), count)
        for reason, count in stations.left_out.counts().items()
    ]
    spread = f"{values.min():.6g}, {values.mean():.6g}, {values.max():.6g}"
    report.heading(tr("Data"))
    report.facts(
        [
            (tr("Layer"), stations.places.table.name),
            (tr("Value"), stations.quantity),
            *([(tr("Unit"), stations.unit)] if stations.unit else []),
            (tr("CRS"), tr("none") if crs is None else crs.name),
            (tr("Points read"), len(stations.places)),
            *left_out,
            (tr("Stations used") if stations.times is None else tr("Values used"), len(values)),
            (tr("Lowest, mean, highest"), spread),
        ]
    )
