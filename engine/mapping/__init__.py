"""From a fitted field to what a run writes: its quantities, its steps in time, its tables."""

from ..fields.field import Method
from ..linalg.cluster import cluster
from ..rendering.map_files import (
    MapFiles,
    require_writable_size,
    storage_type,
    write_bands,
    write_field,
    write_series,
)
from ..rendering.output_grid import OutputGrid
from ..rendering.tiles import render_arrays
from .assimilation import (
    Eigenvectors,
    factor_columns,
    filtered_steps,
    fitted_analysis,
    innovation_columns,
    pair_columns,
)
from .collocation import CollocationOutputs
from .fitted_field import FittedField, Scores
from .levelling import (
    closure_columns,
    height_columns,
    line_columns,
    settlement_columns,
    time_column_name,
)
from .series_points import SeriesPoints
from .series_summary import SeriesSummary
from .steps import Step, StepResult, each_kind_once, fit_each, steps_of
from .surfaces import DeformationOutputs, blunder_columns, contours_of, fitted_surface, profiles_of
from .vera import fitted_vera

__all__ = [
    "CollocationOutputs",
    "DeformationOutputs",
    "Eigenvectors",
    "FittedField",
    "MapFiles",
    "Method",
    "OutputGrid",
    "Scores",
    "SeriesPoints",
    "SeriesSummary",
    "Step",
    "StepResult",
    "blunder_columns",
    "closure_columns",
    "cluster",
    "contours_of",
    "each_kind_once",
    "factor_columns",
    "filtered_steps",
    "fit_each",
    "fitted_analysis",
    "fitted_surface",
    "fitted_vera",
    "height_columns",
    "innovation_columns",
    "line_columns",
    "pair_columns",
    "profiles_of",
    "render_arrays",
    "require_writable_size",
    "settlement_columns",
    "steps_of",
    "storage_type",
    "time_column_name",
    "write_bands",
    "write_field",
    "write_series",
]
