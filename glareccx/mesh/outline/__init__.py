"""A user's outline in the x-y plane, from a gmsh `.geo` or `.msh` file, extruded into the lay-up."""
