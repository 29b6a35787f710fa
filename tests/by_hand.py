"""The equations as Cheng et al. print them, and textbook elasticity. Nothing here calls the code under test."""

import numpy as np


def initiation_damage(high, low, kt=1.0):
    """Eq. (11) for 2060 sheet."""
    amplitude, r = (high - low) / 2, low / high
    stress = 2 * 470 * amplitude * (1 - r) / (470 * (1 - r) * (1 - 0.06) + 2 * amplitude * (0.06 - r))
    return max(0.0, stress - (1 - 0.493 * (1 - kt**-2.427)) * 170) ** 1.73 / 1.584e8


def growth_rate(k_range, r):
    """Eq. (8) for 2060 sheet."""
    return 1.58e-8 * max(0.0, k_range - 0.52) ** 3.29 * (1 - r) ** -1.71


def retarded(cycles, extent, step, sequence=True, held=0.0):
    """Eqs. (15)-(18) for 2060 sheet: Phi after each cycle. `step(high, low, phi)` is one cycle's growth.

    `held` is a residual compression that the cycles hold already.
    """
    overload = zone = used = 0.0
    history = []
    for high, low in cycles:
        bracket = overload * np.sqrt(1 - used / zone) - high if sequence and used < zone else 0.0
        if bracket > 0:
            relief = max(0.0, max(0.0, overload - 170) / ((2.3 - 1) * overload) * bracket - held)
            growth = step(high - relief, low - relief, extent)
            used += growth
        else:
            overload, zone, used = high, extent * (high / 470) ** 2 / 2, 0.0
            growth = step(high, low, extent)
        extent += growth
        history.append(extent)
    return np.array(history)


def local_damage(cycles, start=0.0, sequence=True, held=0.0):
    """Eq. (13)."""
    return retarded(cycles, start, lambda high, low, _: initiation_damage(high, low), sequence, held)


def compliance(ply, intact=(1, 1, 1, 1, 1, 1)):
    """Eq. (2), in the ply's axes."""
    moduli = np.array([ply.e1, ply.e2, ply.e3, ply.g12, ply.g13, ply.g23]) * intact
    matrix = np.diag(1 / moduli)
    for i, j, poisson in ((0, 1, ply.nu12), (0, 2, ply.nu13), (1, 2, ply.nu23)):
        matrix[i, j] = matrix[j, i] = -poisson * intact[i] / moduli[i]
    return matrix


def tensor(vector, shear=1.0):
    """`shear` is 1/2 for a strain."""
    return (np.asarray(vector) * [1, 1, 1, shear, shear, shear])[[[0, 3, 4], [3, 1, 5], [4, 5, 2]]]


def vector(matrix, shear=1.0):
    """`shear` is 2 for a strain."""
    return matrix[[0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]] * [1, 1, 1, shear, shear, shear]


def ply_stress(ply, degrees, strain):
    """In the laminate's axes, by rotating the tensors."""
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    axes = np.array([[c, s, 0], [-s, c, 0], [0, 0, 1]])
    local = np.linalg.solve(compliance(ply), vector(axes @ tensor(strain, 0.5) @ axes.T, 2))
    return vector(axes.T @ tensor(local) @ axes)


def hooke(modulus, poisson, strain):
    e = tensor(strain, 0.5)
    return vector(modulus / (1 + poisson) * (e + poisson / (1 - 2 * poisson) * np.trace(e) * np.eye(3)))
