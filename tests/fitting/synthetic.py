"""Seeded synthetic tests from the paper's equations as printed, which share no code with the compiled laws."""

import numpy as np

METAL = {"coefficient": 3e8, "exponent": 1.9, "endurance_limit": 150.0, "notch_alpha": -0.45, "notch_beta": -2.0}
CRACK = {"coefficient": 3e-8, "exponent": 3.1, "ratio_exponent": -1.4, "threshold": 1.5}
PLY = {"h": 1e7, "p": -2.8, "endurance_limit": 650.0, "q": 1.4}
DELAMINATION = {"coefficient": 0.02, "exponent": 2.5}
YIELD, STRENGTH, TOUGHNESS, R0 = 470.0, 2000.0, 1.61, 0.06


def grid(*values):
    return [axis.ravel() for axis in np.meshgrid(*map(np.atleast_1d, values), indexing="ij")]


def noise(seed, count, scatter):
    return 10 ** np.random.default_rng(seed).normal(0, scatter, count)


def metal_life(peak, r, kt, c=METAL):
    amplitude = peak * (1 - r) / 2
    stress = 2 * YIELD * amplitude * (1 - r) / (YIELD * (1 - r) * (1 - R0) + 2 * amplitude * (R0 - r))
    limit = (1 + c["notch_alpha"] * (1 - kt ** c["notch_beta"])) * c["endurance_limit"]
    return c["coefficient"] / np.maximum(stress - limit, 1e-9) ** c["exponent"]


def metal_tests(seed, scatter=0.1, kts=(1, 1.5, 3), stop=2e6):
    peak, kt, _ = grid([140, 165, 190, 240, 320], kts, range(3))
    r = np.resize([0.06, 0.06, -0.3], len(peak))
    life = metal_life(peak, r, kt) * noise(seed, len(peak), scatter)
    runout = np.where(life > stop, "yes", "no")
    return {"Smax (MPa)": peak, "R": r, "Kt": kt, "Cycles": np.minimum(life, stop), "Run-out": runout}


def crack_tests(seed, scatter=0.06, ratios=(0.1, 0.4, 0.7)):
    r, span = grid(ratios, np.geomspace(2, 20, 10).round(2))
    c = CRACK
    rate = c["coefficient"] * (span - c["threshold"]) ** c["exponent"] * (1 - r) ** c["ratio_exponent"]
    return {"Delta K (MPa sqrt(m))": span, "R": r, "da/dN (mm/cycle)": rate * noise(seed, len(r), scatter)}


def ply_tests(seed, scatter=0.15, sign=1, strength=STRENGTH):
    """Lives, and residual strengths at a share of the median life. Each specimen has its own h."""
    peak, share = grid(np.array([750, 850, 1000, 1200, 1500]), [1, 1, 1, 0.03, 0.1, 0.25])
    peak = peak * strength / STRENGTH
    median = PLY["h"] * (peak - PLY["endurance_limit"] * strength / STRENGTH) ** PLY["p"]
    own = median * noise(seed, len(peak), scatter)
    cycles = np.round(np.where(share == 1, own, share * median) * (strength - peak) ** PLY["q"])
    residual = [f"{value:.10g}" for value in strength - (cycles / own) ** (1 / PLY["q"])]
    high, low = (peak, R0 * peak) if sign > 0 else (-R0 * peak, -peak)
    residual = np.where(share == 1, "", residual)
    return {"Smax (MPa)": high, "Smin (MPa)": low, "Cycles": cycles, "Residual strength (MPa)": residual}


def delamination_tests(seed, scatter=0.1):
    r, energy = grid([0.1, 0.5], np.geomspace(0.15, 1.2, 8).round(3))
    rate = DELAMINATION["coefficient"] * (energy / TOUGHNESS * (1 - r**2)) ** DELAMINATION["exponent"]
    return {"Gmax (J/m^2)": 1000 * energy, "R": r, "db/dN (mm/cycle)": rate * noise(seed, len(r), scatter)}


def write(path, columns, digits=12):
    rows = (
        [cell if isinstance(cell, str) else f"{cell:.{digits}g}" for cell in row]
        for row in zip(*columns.values(), strict=True)
    )
    path.write_text("\n".join(map(",".join, [columns, *rows])) + "\n", encoding="utf-8")
    return path
