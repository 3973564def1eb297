"""What the algorithms share: base classes, and sets of parameters with their reading."""
