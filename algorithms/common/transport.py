"""The parameters of the transport model."""

from __future__ import annotations

from ...engine import InputError, Transport, TransportErrors
from ...engine.core.language import tr
from ...engine.reading import TransportSource
from ..layers.parameter_reader import ParameterReader
from . import define
from .backgrounds import read_band_timing
from .define import Definition

_OF_PERSISTENCE = ("CLIMATOLOGY", "SILL", "RANGE", "DECAY_TIME")


def transport_parameters() -> list[Definition]:
    wind_help = tr("In m/s. One band, or one for each time.")
    return define.advanced(
        define.raster(
            "EMISSION",
            tr("Transport: emission"),
            tr(
                "What a cell gains in an hour, in the value's unit. Its grid is the model's. One "
                "band, or one for each time."
            ),
        ),
        define.raster("WIND_U", tr("Transport: wind along x"), wind_help),
        define.raster("WIND_V", tr("Transport: wind along y"), wind_help),
        define.number(
            "DIFFUSION",
            tr("Transport: diffusion (m²/s)"),
            tr("Sideways mixing."),
            Transport.diffusion,
        ),
        define.number("LIFETIME", tr("Transport: lifetime (hours)"), tr("Empty: nothing decays.")),
        define.number(
            "INFLOW",
            tr("Transport: value of air that blows in"),
            tr("At the grid's edge."),
            Transport.inflow,
        ),
        define.polygons(
            "REGIONS", tr("Transport: regions"), tr("Each has an emission factor. Empty: blocks.")
        ),
        define.field(
            "REGION_FIELD", tr("Transport: the regions' name"), tr("Empty: numbers."), of="REGIONS"
        ),
        define.integer(
            "BLOCKS", tr("Transport: blocks along a side"), tr("Without regions."), Transport.blocks
        ),
        define.number(
            "FACTOR_SD",
            tr("Transport: doubt in an emission"),
            tr("As a share."),
            TransportErrors.factor_sd,
        ),
        define.number(
            "FACTOR_TIME",
            tr("Transport: hours over which a factor changes"),
            tr("Shorter follows faster."),
            TransportErrors.factor_time,
        ),
        define.number(
            "MODEL_ERROR",
            tr("Transport: the model's own error in an hour"),
            tr("As a share. Empty: estimated as the filter runs."),
        ),
    )


def read_transport(parameters: ParameterReader) -> TransportSource:
    """The raster EMISSION itself is read with the stations."""
    _warn_of_unused(parameters)
    if not all(map(parameters.given, ("EMISSION", "WIND_U", "WIND_V"))):
        raise InputError(
            tr("Transport needs the rasters EMISSION, WIND_U and WIND_V. Give all three.")
        )
    return TransportSource(
        wind_u=parameters.required_raster("WIND_U"),
        wind_v=parameters.required_raster("WIND_V"),
        timing=read_band_timing(parameters),
        diffusion=parameters.number("DIFFUSION"),
        lifetime=parameters.optional_number("LIFETIME"),
        inflow=parameters.number("INFLOW"),
        regions=parameters.polygons("REGIONS"),
        region_field=parameters.text("REGION_FIELD"),
        blocks=parameters.integer("BLOCKS"),
        errors=TransportErrors(
            factor_sd=parameters.number("FACTOR_SD"),
            factor_time=parameters.number("FACTOR_TIME"),
            model_error=parameters.optional_number("MODEL_ERROR"),
            nugget=parameters.optional_number("NUGGET"),
        ),
    )


def _warn_of_unused(parameters: ParameterReader) -> None:
    unused = [name for name in _OF_PERSISTENCE if parameters.given(name)]
    if parameters.text("TRANSFORM") in ("log", "sqrt"):
        unused.append("TRANSFORM")
    if unused:
        message = tr("Transport does not use {unused}.")
        parameters.progress.warn_of("unused", message.format(unused=", ".join(unused)))
