"""Amounts and percentages: values that lie at a bound, as rain does at 0."""
