"""The inverse Cholesky factor of a dense matrix, in steps short enough to cancel."""

from __future__ import annotations

from ..core.arrays import Array, chunks
from ..core.progress import Progress
from .products import invert_small_factor, product

_BLOCK_SIZE = 512


def invert_factor(matrix: Array, progress: Progress) -> Array:
    """As `invert_small_factor`, for any size. The result may take the place of `matrix`."""
    size = len(matrix)
    if size <= _BLOCK_SIZE:
        progress.check()
        return invert_small_factor(matrix)
    blocks = list(chunks(size, _BLOCK_SIZE))
    # First L, with the blocks on its diagonal already inverted.
    for block in blocks:
        progress.advance(block.start / size / 2)
        done = slice(0, block.start)
        below = slice(block.stop, size)
        matrix[block.start :, block] -= product(matrix[block.start :, done], matrix[block, done].T)
        matrix[block, block] = invert_small_factor(matrix[block, block])
        matrix[below, block] = product(matrix[below, block], matrix[block, block].T)
        matrix[block, below] = 0.0
    # Then the blocks of its inverse below the diagonal.
    for index, block in enumerate(blocks):
        for column in blocks[:index]:
            progress.advance(0.5 + block.start / size / 2)
            between = slice(column.start, block.start)
            inner = product(matrix[block, between], matrix[between, column])
            matrix[block, column] = -product(matrix[block, block], inner)
    return matrix
