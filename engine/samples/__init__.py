"""Generated data whose truth is known."""

from .sample_data import SAMPLES, SampleData, make_sample

__all__ = ["SAMPLES", "SampleData", "make_sample"]
