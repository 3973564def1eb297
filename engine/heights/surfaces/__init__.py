"""Bicubic surfaces of height change, at one time and through time (Franken 2012)."""
