"""The parameters that state a covariance, a trend and a transform, and the settings they make."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..engine import Collocation, CovarianceModel
from ..engine.core.language import tr
from ..engine.covariance.correlations import CORRELATIONS
from ..engine.covariance.specification import AUTOMATIC
from ..engine.kriging import load_covariance
from ..engine.kriging.collocation import TRANSFORM_CHOICES
from ..engine.kriging.solvers.trend import TRENDS
from .layers.job import Job
from .parameters import advanced, choice, flag, number, saved_file, text

SAVED_MODEL_FILTER = "Covariance models (*.json)"
# For the `PARAMETER_NAMES` of every algorithm that has these parameters.
MODEL_PARAMETER_NAMES = {"angle": "ANISOTROPY_ANGLE", "ratio": "ANISOTROPY_RATIO"}
_NUMBERS = {
    "sill": ("SILL", "Sill", "The signal's variance, without the nugget. Empty: estimated."),
    "range": (
        "RANGE",
        "Range (metres)",
        "The correlation's length scale along its long axis; for finite models, where it reaches "
        "0. In map units if there is no CRS. Empty: estimated.",
    ),
    "nugget": ("NUGGET", "Nugget", "The noise's variance. Empty: estimated."),
    "angle": (
        "ANISOTROPY_ANGLE",
        "Anisotropy: long axis (degrees)",
        "Clockwise from north. If only the ratio is given, it is estimated.",
    ),
    "ratio": (
        "ANISOTROPY_RATIO",
        "Anisotropy: short over long axis",
        "Above 0 and up to 1, which means none. If only the angle is given, it is estimated.",
    ),
    "height_scale": (
        "HEIGHT_SCALE",
        "Metres of distance that a unit of height counts as",
        "Makes stations at different heights less alike. 0 keeps height a trend only.",
    ),
    "shape": ("SHAPE", "Shape of gasparicohn", "Empty: 0.5, the usual fifth-order function."),
}


def model_parameters(transform: str = "none") -> list[Any]:
    return [
        choice(
            "MODEL",
            "Covariance model",
            "'auto' finds smoothness, anisotropy and the role of height by likelihood. A named "
            "model has no anisotropy, and takes height as a trend only, unless you ask for more.",
            (AUTOMATIC, *CORRELATIONS),
            AUTOMATIC,
        ),
        transform_parameter(transform),
        *advanced(
            *(number(*definition) for definition in _NUMBERS.values()),
            flag("ESTIMATE_ANISOTROPY", "Estimate anisotropy", "For a named model."),
            flag("ESTIMATE_HEIGHT_SCALE", "Estimate height as a distance", "For a named model."),
            text(
                "MODEL_EXPRESSION",
                "Sum or product of models",
                "Takes the place of the model, as in 'spherical(range=900) + exponential * "
                "besselj0'. Sills and ranges that are left out are estimated.",
            ),
            choice(
                "TREND",
                "Trend",
                "A polynomial in position, beside terrain and covariates. 'none' takes the mean as "
                "known. 'auto' is a constant, unless a mean or a saved model is given.",
                (AUTOMATIC, *TRENDS),
                AUTOMATIC,
            ),
            number("MEAN", "Known mean", "For the trend 'none' (simple kriging). Empty: 0."),
        ),
    ]


def transform_parameter(default: str = "none") -> Any:
    return choice(
        "TRANSFORM",
        "Transform",
        "'log' or 'sqrt' suit skewed values such as concentrations and rain; 'auto' takes the "
        "most likely. Results come back in the value's unit. Sill, nugget and mean refer to "
        "the transformed values." + " With a background, 'auto' is none." * (default == AUTOMATIC),
        TRANSFORM_CHOICES,
        default,
    )


def saved_model_parameter() -> Any:
    help_text = "From 'Fit a covariance model'. Any number that you give here wins over it."
    return advanced(
        saved_file("COVARIANCE", "Saved covariance model", help_text, SAVED_MODEL_FILTER)
    )[0]


def _prefers_transforms(job: Job) -> bool:
    return bool(job.algorithm.parameterDefinition("TRANSFORM").defaultValue() == AUTOMATIC)


def read_transform(job: Job) -> str:
    """Unasked, a transform would make a background's bias a factor, which did worse in trials."""
    has_background = job.given("BACKGROUND") or job.given("BACKGROUND_FIELD")
    is_unasked = job.text("TRANSFORM") == AUTOMATIC and _prefers_transforms(job)
    return "none" if is_unasked and has_background else job.text("TRANSFORM")


def read_settings(job: Job) -> Collocation:
    name, expression = job.text("MODEL"), job.text("MODEL_EXPRESSION").strip()
    stated = {"MODEL": name != AUTOMATIC, "MODEL_EXPRESSION": expression}
    sources = [
        key for key, given in {**stated, "COVARIANCE": job.given("COVARIANCE")}.items() if given
    ]
    if len(sources) > 1:
        job.warn(f"{sources[-1]} is given, so {' and '.join(sources[:-1])} is not used.")
    settings = Collocation(CovarianceModel(expression or name), "constant")
    if job.given("COVARIANCE"):
        settings = _from_saved(job)
    given: dict[str, Any] = {key: job.number(definition[0]) for key, definition in _NUMBERS.items()}
    covariance = replace(
        settings.covariance,
        **{key: value for key, value in given.items() if value is not None},
        estimate_anisotropy=job.flag("ESTIMATE_ANISOTROPY"),
        estimate_height_scale=job.flag("ESTIMATE_HEIGHT_SCALE"),
    )
    trend: Any = job.text("TREND")
    mean = job.number("MEAN")
    if trend == AUTOMATIC:
        trend = settings.trend if mean is None else "none"
    if trend != "none" and mean is not None:
        message = tr(
            "`mean` is not used, because `trend`={trend} estimates it. `trend`=none uses it."
        )
        job.warn(message.format(trend=trend))
        mean = None
    if trend == "none" and mean is None and settings.trend != "none":
        job.warn("TREND=none has no MEAN, so the mean is taken as 0.")
    transform: Any = settings.transform if job.given("COVARIANCE") else read_transform(job)
    has_units = covariance.sill or covariance.nugget or "sill" in covariance.name or trend == "none"
    if transform == AUTOMATIC and _prefers_transforms(job) and has_units:
        transform = "none"
    if mean is None:
        mean = settings.mean if trend == "none" else 0.0
    return Collocation(covariance, trend, mean, transform)


def _from_saved(job: Job) -> Collocation:
    """The dialog's default of a transform, "none" or "auto", gives way to the saved one."""
    asked: Any = job.text("TRANSFORM")
    covariates = ("ELEVATION", "ELEVATION_FIELD", "COVARIATES", "COVARIATE_FIELDS")
    return load_covariance(job.get("File", "COVARIANCE")).collocation(
        transform=None if asked in ("none", AUTOMATIC) else asked,
        has_covariates=any(map(job.given, covariates)),
        progress=job.progress,
    )
