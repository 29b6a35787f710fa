"""Materials: their constants with sources, the shipped library, and the laws that they make."""

from glareccx.materials.catalogue import library_names, load_material
from glareccx.materials.kinds import Interface, Material, Metal, Ply

__all__ = ["Interface", "Material", "Metal", "Ply", "library_names", "load_material"]
