"""Stations that come from a levelling adjustment, and its saved network."""

from __future__ import annotations

from ...engine.core.errors import InputError
from ...engine.heights import LevellingNetwork, load_network
from .job import Job
from .stations import Stations, read_stations


def saved_network(job: Job) -> LevellingNetwork | None:
    return load_network(job.get("File", "NETWORK")) if job.given("NETWORK") else None


def read_benchmarks(job: Job) -> Stations:
    """With a network, fields that are not chosen are those that `levelling` wrote."""
    network = job.once(saved_network)
    if network is None:
        return read_stations(job)
    id_field, time_field = network.fields
    usual = {"FIELD": "change_mm", "ID_FIELD": id_field, "TIME_FIELD": time_field}
    stations = read_stations(job, usual if len(network.times) > 1 else {"ID_FIELD": id_field})
    if not stations.has_ids:
        raise InputError(
            f"NETWORK needs the benchmarks' ID_FIELD. {stations.places.table.describe_fields()}"
        )
    return stations
