"""The shape that every method has, and what is written once against it."""
