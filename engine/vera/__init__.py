"""VERA, the Vienna Enhanced Resolution Analysis, on meshes (Schneider 2020)."""

from .mesh import Mesh
from .meshing import Refinement, build_mesh
from .roughness import Roughness
from .vera import Vera
from .vera_field import VeraField, VeraPrediction

__all__ = ["Mesh", "Refinement", "Roughness", "Vera", "VeraField", "VeraPrediction", "build_mesh"]
