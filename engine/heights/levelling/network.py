"""The weights of adjusted heights, kept as the lines that they came from.

The heights' weight matrix A'PA is sparse, and its inverse is not. So whoever uses the heights
observes their differences along the lines, each with its line's weight, and the datum.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import numpy as np

from ...core.arrays import Array
from ...core.language import tr, translatable
from ...core.times import INSTANT
from ...io.saved import Format, checked, load_arrays
from .survey_adjustment import SurveyAdjustment

_FORMAT = Format(
    "isofield-network", 1, translatable("network"), translatable("Adjust a levelling network")
)


@dataclass(frozen=True, eq=False)
class LevellingNetwork:
    """The errors, correlations and datum of levelled heights, for `Bicubic` and `Deformation`.

    It comes from `adjust_levelling` or `load_network`. A node is a benchmark at an epoch.

    Attributes
    ----------
    ids : ndarray of str
        The benchmarks.
    times : ndarray of datetime64
        The epochs. NaT if the lines had no times.
    benchmark, epoch : ndarray of int
        Each node's index in `ids` and in `times`.
    heights : ndarray
        Each node's, in metres.
    datum : ndarray of int
        Nodes with the same number, from 0, have a mean height that is free of error. It is -1 for
        the others.
    start, end : ndarray of int
        Each line's nodes.
    weights : ndarray
        Each line's, per square millimetre, a posteriori.
    fields : tuple of str
        The names of the id and time columns in the table of heights, as given to `save`.

    References
    ----------
    Franken (2012); see `Bicubic`.

    Examples
    --------
    >>> from isofield.engine import Benchmarks, adjust_levelling
    >>> known = Benchmarks(["A", "B"], heights=[100.0, 101.0], roles="datum")
    >>> result = adjust_levelling(["A", "B"], ["B", "A"], [1.001, -0.999], benchmarks=known)
    >>> print(result.network.ids, result.network.weights.round(2))
    ['A' 'B'] [0.5 0.5]
    """

    ids: Array
    times: Array
    benchmark: Array
    epoch: Array
    heights: Array
    datum: Array
    start: Array
    end: Array
    weights: Array
    fields: tuple[str, str] = ("", "")

    def save(self, path: str | PathLike[str], *, fields: tuple[str, str] | None = None) -> None:
        """Write the network as a compressed NPZ file, which the QGIS algorithms read too.

        Parameters
        ----------
        path : str or path
            A file that exists is replaced.
        fields : tuple of str, optional
            The names of the id and time columns in the table of heights that goes with it. The
            QGIS algorithms then find those unaided.

        Examples
        --------
        >>> from isofield.engine import Benchmarks, adjust_levelling, load_network
        >>> known = Benchmarks(["A", "B"], heights=[100.0, 101.0], roles="datum")
        >>> result = adjust_levelling(["A", "B"], ["B", "A"], [1.001, -0.999], benchmarks=known)
        >>> result.network.save("network.npz", fields=("id", "date"))
        >>> print(load_network("network.npz").fields)
        ('id', 'date')
        """
        id_field, time_field = self.fields if fields is None else fields
        texts = {"ids": self.ids.astype(str), "fields": (str(id_field), str(time_field))}
        _FORMAT.write_arrays(Path(path), {**vars(self), **texts})


def load_network(path: str | PathLike[str]) -> LevellingNetwork:
    """Read a levelling network that was saved from Python or from QGIS.

    Parameters
    ----------
    path : str or path

    Returns
    -------
    LevellingNetwork

    Raises
    ------
    InputError
        If the file is missing, damaged, of another kind, or from a newer version.

    Examples
    --------
    >>> from isofield.engine import Benchmarks, adjust_levelling, load_network
    >>> known = Benchmarks(["A", "B"], heights=[100.0, 101.0], roles="datum")
    >>> result = adjust_levelling(["A", "B"], ["B", "A"], [1.001, -0.999], benchmarks=known)
    >>> result.network.save("network.npz")
    >>> print(load_network("network.npz").heights.round(3))
    [100. 101.]
    """
    return _FORMAT.read(Path(path), load_arrays, _parse)


def network_of(adjustment: SurveyAdjustment) -> LevellingNetwork:
    levelled = np.isfinite(adjustment.heights.values)
    node = (np.cumsum(levelled) - 1).reshape(levelled.shape)
    starts = []
    ends = []
    weights = []
    for index, each in enumerate(adjustment.epochs):
        used = each.lines[each.weights > 0]
        starts.append(node[index, used.start])
        ends.append(node[index, used.end])
        weights.append(used.weight / adjustment.unit_variances[index])
    epoch, benchmark = np.nonzero(levelled)
    return LevellingNetwork(
        ids=adjustment.survey.benchmarks.ids.copy(),
        times=adjustment.survey.times.copy(),
        benchmark=benchmark,
        epoch=epoch,
        heights=adjustment.heights.values[levelled] / 1000,
        datum=_datum_numbers(adjustment, levelled),
        start=np.concatenate(starts),
        end=np.concatenate(ends),
        weights=np.concatenate(weights),
    )


def _datum_numbers(adjustment: SurveyAdjustment, levelled: Array) -> Array:
    holds = adjustment.heights.in_datum
    connected = holds & ~adjustment.heights.unconnected
    # A part without a datum of its own gets its level from the surface around it, if there is one.
    if connected.any():
        holds = connected
    numbers = np.full(levelled.shape, -1)
    for index, epoch in enumerate(adjustment.epochs):
        members = epoch.members
        # Each firm control height is a datum on its own. Loose ones hold only their mean.
        group = np.where(epoch.firm_control(), len(members) + members, epoch.part)
        chosen = holds[index, members]
        numbers[index, members[chosen]] = numbers.max() + 1 + group[chosen]
    datum = numbers[levelled]
    datum[datum >= 0] = np.unique(datum[datum >= 0], return_inverse=True)[1]
    return datum


def _parse(content: Mapping[str, Array]) -> LevellingNetwork:
    ids = checked(content, "ids", "U", None)
    times = checked(content, "times", "M", None).astype(INSTANT)
    heights = checked(content, "heights", "f", None)
    weights = checked(content, "weights", "f", None)

    def indices(name: str, count: int, stop: int, lowest: int = 0) -> Array:
        array = checked(content, name, "i", count)
        if array.min() < lowest or array.max() >= stop:
            raise ValueError(tr("'{name}' points at nothing").format(name=name))
        return array

    epoch = indices("epoch", len(heights), len(times))
    start = indices("start", len(weights), len(heights))
    end = indices("end", len(weights), len(heights))
    if weights.min() <= 0 or (start == end).any() or (epoch[start] != epoch[end]).any():
        raise ValueError(tr("a line is impossible"))
    if not (times[1:] > times[:-1]).all():
        raise ValueError(tr("its epochs are out of order"))
    id_field, time_field = checked(content, "fields", "U", 2).tolist()
    return LevellingNetwork(
        ids=ids.astype(object),
        times=times,
        benchmark=indices("benchmark", len(heights), len(ids)),
        epoch=epoch,
        heights=heights,
        datum=indices("datum", len(heights), len(heights), lowest=-1),
        start=start,
        end=end,
        weights=weights,
        fields=(id_field, time_field),
    )
