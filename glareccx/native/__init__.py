"""The compiled laws: their build, and their Python face."""
