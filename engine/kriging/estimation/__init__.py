"""Covariance parameters from data: by likelihood, or by fitting a variogram."""
