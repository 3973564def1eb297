"""What a long series says of its stations: their means, errors and covariance."""
