"""The parameters that `read_assimilated` and `read_stack` read."""

from __future__ import annotations

from typing import Any

from .parameters import advanced, field, number, raster, text, whole_number


def background_parameters() -> list[Any]:
    return [
        raster(
            "BACKGROUND",
            "Background",
            "The model's field. Over a series, a band for each time. Empty: the stations' mean "
            "field.",
        ),
        field("REGIME_FIELD", "Regime", "Each station's kind, such as rural, urban or traffic."),
        *advanced(
            whole_number("BAND", "Band", "Of the background. Empty: the first, or each time's."),
            field(
                "BACKGROUND_FIELD",
                "Background at the stations",
                "The stations' and points' own values of it. They win over the raster.",
            ),
            *band_time_parameters(),
            text("EXCLUDE_REGIMES", "Regimes to leave out", "Their names, with commas between."),
        ),
    ]


def band_time_parameters() -> list[Any]:
    return [
        text("START_TIME", "Time of the first band", "For bands without times of their own."),
        number("TIME_STEP", "Hours from band to band", "It goes with the time of the first band."),
    ]
