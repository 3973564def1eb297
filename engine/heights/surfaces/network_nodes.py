"""Finds observations in a levelling network, by their benchmark and their time."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...core.arrays import Array
from ...core.checks import require_instance
from ...core.errors import InputError
from ...core.language import argument_name, tr
from ...core.observations import Observations
from ...core.progress import Progress
from ...core.times import DAY, iso
from ..levelling.benchmarks import as_texts
from ..levelling.network import LevellingNetwork
from .settings import SurfaceSettings

# In metres. Values this close to the network's heights are those heights, and not changes.
_HEIGHT_TOLERANCE = 1e-3


class NetworkNodes(NamedTuple):
    """A value is the change from its node in `since` to that in `nodes`; with None, a height."""

    network: LevellingNetwork
    nodes: Array
    since: Array | None = None


def check_network(
    network: LevellingNetwork,
    settings: SurfaceSettings,
    observations: Observations,
    progress: Progress,
) -> None:
    """Warns of the other sources of errors, which a network overrules."""
    require_instance("network", network, LevellingNetwork)
    message = tr("`network` gives the errors, so {argument} is not used.")
    if observations.sd is not None:
        progress.warn_of("unused", message.format(argument=argument_name("sd")))
    if settings.correlation != "independent":
        progress.warn_of("unused", message.format(argument=argument_name("correlation")))


def benchmark_ids(ids: ArrayLike | None, count: int) -> Array:
    if ids is None:
        raise InputError(tr("`network` needs the benchmarks' `ids`."), argument="ids")
    texts = as_texts(ids)
    if len(texts) != count:
        message = tr("There are {given} ids for {count} observations.")
        raise InputError(message.format(given=len(texts), count=count), argument="ids")
    return texts


def find_heights(
    network: LevellingNetwork, ids: Array, times: Array | None, progress: Progress
) -> tuple[Array, NetworkNodes]:
    """Which rows are in the network, and their nodes. Without times they are at its last epoch."""
    if times is None or np.isnat(network.times).any():
        epochs = np.full(len(ids), len(network.times) - 1)
    else:
        epochs = _epochs_of(network, times)
    nodes = _nodes_of(network, ids, epochs)
    found = nodes >= 0
    if not found.any():
        raise _none_found(network, ids, times)
    if not found.all():
        message = tr("{count} of {total} values are left out: not in the network at their epoch.")
        progress.warn_of("left_out", message.format(count=np.sum(~found), total=len(found)))
    return found, NetworkNodes(network, nodes[found])


def find_changes(
    network: LevellingNetwork, ids: Array, times: Array | None, values: Array, progress: Progress
) -> tuple[Array, NetworkNodes]:
    """As `find_heights`, for changes since the first epoch, unless the values are the heights."""
    found, heights = find_heights(network, ids, times, progress)
    nodes = heights.nodes
    are_heights = np.allclose(values[found], network.heights[nodes], rtol=0, atol=_HEIGHT_TOLERANCE)
    if are_heights or not network.epoch[nodes].any():
        return found, heights
    since = _nodes_of(network, ids[found], np.zeros_like(nodes))
    has_first = since >= 0
    if not has_first.any():
        message = tr(
            "No benchmark, such as '{example}', is in `network` at the first epoch, from which "
            "changes count. Check `ids` and `times`."
        )
        raise InputError(message.format(example=ids[found][0]), argument="ids")
    if not has_first.all():
        message = tr(
            "{count} of {total} values are left out: not in the network at the first epoch."
        )
        progress.warn_of("left_out", message.format(count=np.sum(~has_first), total=len(found)))
    used = found.copy()
    used[found] = has_first
    return used, NetworkNodes(network, nodes[has_first], since[has_first])


def _nodes_of(network: LevellingNetwork, ids: Array, epochs: Array) -> Array:
    """-1 for a benchmark that was not levelled at that epoch, and for the epoch -1."""
    numbers = {name: index for index, name in enumerate(network.ids.tolist())}
    benchmarks = np.array([numbers.get(name, -1) for name in ids.tolist()], dtype=int)
    # The spare last row and column are what the index -1 finds.
    nodes = np.full((len(network.times) + 1, len(network.ids) + 1), -1)
    nodes[network.epoch, network.benchmark] = np.arange(len(network.epoch))
    return nodes[epochs, benchmarks]


def _epochs_of(network: LevellingNetwork, times: Array) -> Array:
    """-1 for a time that is a day or more from every epoch. A table may drop the time of day."""
    distinct, time_number = np.unique(times, return_inverse=True)
    days = np.nan_to_num(np.abs(distinct[:, None] - network.times) / DAY, nan=np.inf)
    return np.where(days.min(axis=1) < 1, days.argmin(axis=1), -1)[time_number]


def _none_found(network: LevellingNetwork, ids: Array, times: Array | None) -> InputError:
    if times is None:
        example = f"'{ids[0]}'"
    else:
        example = tr("'{name}' at {time}").format(name=ids[0], time=iso(times[:1])[0])
    message = tr(
        "No row, such as {example}, is in `network` at its epoch. That has ids like '{known}', "
        "and the epochs {epochs}. Check `ids` and `times`."
    )
    epochs = ", ".join(iso(network.times)[:6]) or tr("of no date")
    return InputError(
        message.format(example=example, known=network.ids[0], epochs=epochs), argument="ids"
    )
