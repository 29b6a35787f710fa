"""Tables of the benchmarks for delamination, crack growth and notched strength."""

import numpy as np

from glareccx import Result
from glareccx.arrays import Floats
from validation import plan
from validation.markdown import against, change, table
from validation.measured import measured
from validation.plan import result_of

BRIDGED = {"0.5 mm elements": "size-0.5", "0.25 mm, as shipped": "default", "0.125 mm": "size-0.125"}
WEAK = {"0.25 mm, half the interface's shear strength": "weak"}


def secant_k(stress: float, length: Floats, width: float) -> Floats:
    """In MPa sqrt(m)."""
    return stress * np.sqrt(np.pi * length / 1000 / np.cos(np.pi * length / width))


def k_curve(result: Result) -> tuple[Floats, Floats]:
    return result.history["sheet 1 k_length"], result.history["sheet 1 k"]


def onsets() -> str:
    runs = [(name, name, "default") for name in measured("benchmarks")["onset"]]
    runs.append(("mmb-50, shear strength 160 MPa", "mmb-50", "shear-160"))
    rows = []
    for name, case, variant in runs:
        load, reference = result_of(case, variant).ultimate_load or 0, measured("benchmarks")["onset"][case]
        rows.append((name, f"{load:,.1f}", f"{reference:,}", against(load, reference, 0.05)))
    return table(("Case", "Onset load, N", "Reference", "Deviation"), rows)


def _beam_share(load: float, crack: Floats) -> Floats:
    """G / G_IIC of `enf-fatigue` by corrected beam theory."""
    modulus, shear, arm = 72400, 72400 / 2.6, 2.25
    gamma = 1.18 * modulus / shear
    chi = np.sqrt(modulus / (11 * shear) * (3 - 2 * (gamma / (1 + gamma)) ** 2))
    return 9 * load**2 * (crack + 0.42 * chi * arm) ** 2 / (16 * modulus * arm**3) / 1.61


def beam_fatigue() -> str:
    rows = []
    for load in plan.BEAM_LOADS:
        row = [" to ".join(f"{share:.2f}" for share in _beam_share(load, np.array([50.0, 60.0])))]
        for rule in ("front", "threshold"):
            for size in plan.BEAM_SIZES:
                run = result_of("enf-fatigue", f"{rule}-{load}-{size}")
                cracks = np.linspace(50, run.history["delamination_length"][-1], 200)
                expected = np.trapezoid(1 / (0.005 * (_beam_share(load, cracks) * 0.99) ** 0.75), cracks)
                row.append(against(float(expected), run.life_cycles, 0.15) if run.life_cycles else "no growth **miss**")
        rows.append(row)
    return table(
        ("G / G_IIC", *(f"{rule}, {size} mm" for rule in ("front", "threshold") for size in plan.BEAM_SIZES)), rows
    )


def virkler() -> str:
    test = measured("benchmarks")["virkler"]
    variants = {"no mesh": "handbook", "0.5 mm elements, as shipped": "default"}
    variants |= {f"{size} mm, coarse on purpose": f"size-{size}" for size in plan.PANEL_SIZES}
    quadrature, tested = test["quadrature"], test["mean_cycles"][-1]
    rows = []
    for name, variant in variants.items():
        run = result_of("virkler", variant)
        (length, k), life = k_curve(run), run.life_cycles or 0
        errors = 100 * (k / secant_k(60.35, length, 152.4) - 1)
        spread = f"{errors.min():+.1f} to {errors.max():+.1f} %" if variant != "handbook" else ""
        rows.append((name, spread, f"{life:,}", against(life, quadrature, 0.05), change(life, tested)))
    references = f"Against quadrature, {quadrature:,}", f"Against the tests, {tested:,}"
    return table(("Run", "K against the secant formula", "Life, cycles", *references), rows)


def bridging() -> str:
    rows, shipped = [], result_of("glare2a-centre-crack").life_cycles or 0
    for name, variant in (BRIDGED | WEAK).items():
        run = result_of("glare2a-centre-crack", variant)
        ks = (f"{k:.2f}" for k in np.interp([3, 6, 10], *k_curve(run)))
        rows.append((name, *ks, f"{run.life_cycles:,}", change(run.life_cycles or 0, shipped)))
    return table(("Run", "K at 3 mm", "at 6 mm", "at 10 mm", "Life, cycles", "Change in life"), rows)


def open_hole() -> str:
    rows = []
    for variant in ("default", "size-0.3"):
        run = result_of("glare3-open-hole", variant)
        specimen, load = run.case["specimen"], run.ultimate_load or 0
        net_area = (specimen["width"] - specimen["hole_diameter"]) * sum(
            layer["thickness"] for layer in run.case["laminate"]["layers"]
        )
        rows.append((run.case["mesh"]["size"], f"{load / 1000:.2f}", f"{load / net_area:.0f}"))
    return table(("Element size, mm", "Ultimate load, kN", "Net-section strength, MPa"), rows)
