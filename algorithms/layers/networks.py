"""Stations that come from a levelling adjustment, and their nodes in its saved network."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from ...engine.core.arrays import Array
from ...engine.core.errors import InputError
from ...engine.core.times import iso
from ...engine.heights.levelling.network import Network
from ...engine.heights.levelling.saved_network import read_network
from ...engine.heights.surfaces.bicubic import Levelled
from .job import Job
from .stations import Stations, read_stations


def saved_network(job: Job) -> Network | None:
    return read_network(Path(job.get("File", "NETWORK"))) if job.given("NETWORK") else None


def read_benchmarks(job: Job) -> Stations:
    """With a network, fields that are not chosen are those that `levelling` wrote."""
    network = job.once(saved_network)
    if network is None:
        return read_stations(job)
    for name, given in (
        ("SD_FIELD", job.given("SD_FIELD")),
        ("CORRELATION", job.text("CORRELATION") != "independent"),
    ):
        if given:
            job.warn(f"NETWORK gives the errors, so {name} is not used.")
    id_field, time_field = network.fields
    usual = {"FIELD": "change_mm", "ID_FIELD": id_field, "TIME_FIELD": time_field}
    stations = read_stations(job, usual if len(network.times) > 1 else {"ID_FIELD": id_field})
    if not stations.has_ids:
        raise InputError(
            f"NETWORK needs the benchmarks' ID_FIELD. {stations.places.table.describe_fields()}"
        )
    return stations


def at_their_epochs(job: Job, stations: Stations, network: Network) -> tuple[Stations, Levelled]:
    """Stations without a time are at the last epoch."""
    stations, nodes = _found(job, stations, network, _nodes(stations, network), "their epoch")
    return stations, Levelled(network, nodes)


def as_changes(job: Job, stations: Stations, network: Network) -> tuple[Stations, Levelled]:
    """Of one epoch since the first, unless the values are that epoch's heights."""
    stations, levelled = at_their_epochs(job, stations, network)
    nodes, values = levelled.nodes, stations.observations.values
    are_heights = np.allclose(values, network.heights[nodes], rtol=0, atol=1e-3)
    if are_heights or not network.epoch[nodes].any():
        return stations, levelled
    first = network.nodes_of(np.array(stations.labels, dtype=object), 0 * nodes)
    stations, since = _found(job, stations, network, first, "the first epoch")
    return stations, Levelled(network, nodes[first >= 0], since)


def _nodes(stations: Stations, network: Network) -> Array:
    epochs = np.full(len(stations.labels), len(network.times) - 1)
    if stations.times is not None and not np.isnat(network.times).any():
        epochs = network.epochs_of(stations.times)
    return network.nodes_of(np.array(stations.labels, dtype=object), epochs)


def _found(
    job: Job, stations: Stations, network: Network, nodes: Array, when: str
) -> tuple[Stations, Array]:
    if nodes.max() < 0:
        time = "" if stations.times is None else f" at {iso(stations.times[:1])[0]}"
        raise InputError(
            f"No row of '{stations.places.table.name}', such as '{stations.labels[0]}'{time}, is "
            f"in NETWORK at {when}. That has ids like '{network.ids[0]}', and the epochs "
            f"{', '.join(iso(network.times)[:6]) or 'of no date'}. Check ID_FIELD and TIME_FIELD."
        )
    return stations.without(nodes < 0, f"not in the network at {when}", job), nodes[nodes >= 0]
