"""Dense and sparse Cholesky, penalised least squares, and the threads that they run on."""
