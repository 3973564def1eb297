"""Single series in time: ARMA processes, trends, filters and indicators."""
