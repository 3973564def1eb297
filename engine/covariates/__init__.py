"""What the terrain and any number of covariates add to a method."""

from .effects import CovariateEffects, WithCovariates
from .importance import CovariateWorth
from .scores import fill_covariate_gaps

__all__ = ["CovariateEffects", "CovariateWorth", "WithCovariates", "fill_covariate_gaps"]
