"""Height changes: levelling networks, and bicubic surfaces through time (Franken 2012)."""
