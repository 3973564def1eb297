"""The checks that go with every fit, and the record of its warnings."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import TypeVar

from ..checks.extremes import Extremes
from ..checks.stations import check_observations
from ..core.arrays import Array
from ..core.observations import Locations, Observations
from ..core.progress import Progress
from ..core.results import Validation
from ..core.warning_codes import CodedWarning, by_code
from .field import Field
from .gap_validation import check_clustering

SomeField = TypeVar("SomeField", bound=Field)


class FitChecks:
    """A fit reports to `progress`, so that its field can keep the warnings.

    `earlier` are those of work that several fields share, and have been passed on already.
    """

    def __init__(self, progress: Progress, earlier: list[CodedWarning] | None = None) -> None:
        self.raised = list(earlier or ())
        self._pass_on = progress.warn
        self.progress = replace(progress, warn=self._record)

    @classmethod
    def of(cls, observations: Observations, progress: Progress) -> FitChecks:
        """Begins with the checks of the stations."""
        checks = cls(progress)
        check_observations(observations, checks.progress)
        return checks

    def check_extremes(
        self,
        field: Field,
        observations: Observations,
        peak_advice: str | None,
        modelled: Array | None = None,
        confirmed: Array | None = None,
    ) -> None:
        """Without `peak_advice` the field is not meant to reach its peaks, as with block means."""
        progress = self.progress.silent()

        def estimate(locations: Locations) -> Array:
            return field.predict(locations, errors=False, progress=progress).estimate

        extremes = Extremes(observations, modelled, confirmed)
        extremes.check_outliers(progress)
        if peak_advice is not None:
            extremes.check_peaks(estimate, peak_advice, progress)

    def check_clustering(self, field: Field) -> None:
        scores_across_gaps(field, None, self.progress)

    def keep_in(self, field: SomeField) -> SomeField:
        field._warnings = by_code(self.raised)
        return field

    def _record(self, warning: str) -> None:
        if isinstance(warning, CodedWarning):
            self.raised.append(warning)
        self._pass_on(warning)


def scores_across_gaps(
    field: Field, wanted: Locations | None, progress: Progress
) -> Validation | None:
    """With a warning, if the stations are clustered beside the places `wanted`. Else None."""
    leave_one_out = partial(field.cross_validate, progress=progress.silent())
    stations = field._station_locations
    return check_clustering(stations, field._across_gaps, leave_one_out, wanted, progress)
