"""Cokriging: a value helped by others, under a linear model of coregionalisation."""
