"""The directions in which a ply has a strength, in words."""

WORDS = {
    "1t": "fibre tension",
    "1c": "fibre compression",
    "2t": "transverse tension",
    "2c": "transverse compression",
    "12": "shear 12",
    "13": "shear 13",
    "23": "shear 23",
}
