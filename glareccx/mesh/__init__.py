"""Hexahedral meshes of specimens, with their supports."""

from glareccx.mesh.build import build_mesh
from glareccx.mesh.model import CrackPath, Mesh, MeshLayer

__all__ = ["CrackPath", "Mesh", "MeshLayer", "build_mesh"]
