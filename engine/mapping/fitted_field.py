"""What every method hands on to rendering and writing."""

from __future__ import annotations

import dataclasses
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from ..core.arrays import Array
from ..core.observations import Locations
from ..core.progress import Progress
from ..core.results import Prediction, Validation
from ..fields.field import Field
from ..fields.fit_checks import scores_across_gaps
from ..inputs.stations import Stations
from ..inputs.targets import Targets
from ..rendering.map_files import Timeline
from ..rendering.tiles import Evaluate

# Among fewer stations, a low coverage of the 95 % interval may be chance.
FEWEST_TO_JUDGE_COVERAGE = 30
LOWEST_COVERAGE = 0.88

SomeField = TypeVar("SomeField", bound=Field, covariant=True)


class _End(NamedTuple):
    side: int
    of_measurement: bool


# The ends of the 95 % interval: at points that of a new measurement, and in cells the field's.
INTERVALS = {
    "lower": _End(0, True),
    "upper": _End(1, True),
    "lower_95": _End(0, False),
    "upper_95": _End(1, False),
}


class Scores(NamedTuple):
    """`rows` are the observations of `stations` that `validation` and `baselines` speak of.

    If the stations are clustered, the scores that count are those `across_gaps`.
    """

    stations: Stations
    rows: Array
    validation: Validation
    baselines: Mapping[str, Array]
    across_gaps: Validation | None = None

    def of_baseline(self, name: str) -> Validation:
        """Only where the field has an estimate too, so that the scores can be compared."""
        estimate = self.baselines[name] + 0 * self.validation.estimate
        return Validation(self.validation.observed, estimate, self.validation.sd)


@dataclass(frozen=True, eq=False)
class FittedField(Generic[SomeField]):
    """A field, the stations that it used, and how to get its quantities at any place.

    `point_quantities` are wanted at points beside the estimate and its errors. `numbers` are
    fitted values, by their outputs' names. `baselines` are other estimates of the validated
    observations, such as the background. Those are `validated_rows`, or else all. A `timeline`
    gives the mesh a time axis.

    `evaluate` may travel to a cluster by pickle, so it holds neither stations nor open files.
    """

    field: SomeField
    stations: Stations
    evaluate: Evaluate
    point_quantities: Sequence[str] = ()
    numbers: Mapping[str, float] = dataclasses.field(default_factory=dict)
    baselines: Mapping[str, Array] = dataclasses.field(default_factory=dict)
    validated_rows: Array | None = None
    timeline: Timeline | None = None

    def validate(self, progress: Progress) -> Scores:
        rows = np.arange(len(self.stations)) if self.validated_rows is None else self.validated_rows
        validation = self.field.cross_validate(progress=progress)
        return Scores(self.stations, rows, validation, self.baselines)

    def scores_across_gaps(self, targets: Targets, progress: Progress) -> Validation | None:
        """With a warning, if the stations are clustered beside where the field is wanted."""
        return scores_across_gaps(self.field, targets.sample(), progress)

    def at_points(self, locations: Locations, progress: Progress) -> dict[str, Array]:
        names = ["estimate", "sd", "sd_obs", *self.point_quantities]
        values = self.evaluate(locations, names, progress)
        return {name: values[name] for name in names}


def predicted(
    field: Field, locations: Locations, names: Collection[str], progress: Progress
) -> dict[str, Array]:
    """All that the field's own prediction holds, but for errors that nobody has asked for."""
    errors = set(names) != {"estimate"}
    return columns_of(field.predict(locations, errors=errors, progress=progress), names)


def columns_of(result: Prediction, names: Collection[str]) -> dict[str, Array]:
    own = {name: column for name, column in vars(result).items() if not name.startswith("_")}
    return {**own, **interval_ends(result, names)}


def interval_ends(result: Prediction, names: Collection[str]) -> dict[str, Array]:
    wanted = {name: end for name, end in INTERVALS.items() if name in names}
    kinds = {end.of_measurement for end in wanted.values()}
    intervals = {kind: result.interval(of_measurement=kind) for kind in kinds}
    return {name: intervals[end.of_measurement][end.side] for name, end in wanted.items()}
