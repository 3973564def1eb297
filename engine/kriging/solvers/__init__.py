"""The solvers for a covariance: all stations at once, by neighbourhood, or in patches."""
