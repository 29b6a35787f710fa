"""The tables of static strength: the coupons' calibration, delamination onset, and open-hole GLARE 3."""

from statistics import fmean

from validation import plan
from validation.coupons import label
from validation.markdown import against, table
from validation.measured import measured
from validation.plan import result_of


def _kilonewtons(load: float | None) -> str:
    return f"{load / 1000:.1f}" if load else "none"


def calibration() -> str:
    rows = []
    for case, test in measured("cheng-2023")["static"].items():
        run, ultimate = result_of(case), fmean(test["ultimate"])
        knee = _kilonewtons(run.knee_load), _kilonewtons(test["knee"]), against(run.knee_load or 0, test["knee"], 0.05)
        top = _kilonewtons(run.ultimate_load), _kilonewtons(ultimate), against(run.ultimate_load or 0, ultimate, 0.02)
        rows.append((label(case), *knee, *top))
    return table(("Coupon", "Knee, kN", "Measured", "Deviation", "Ultimate, kN", "Measured", "Deviation"), rows)


def thicknesses() -> str:
    rows = []
    for layers in plan.THICKNESSES:
        sheet, *glasses = layers
        row = [f"**{sheet}**" if layers == plan.SHIPPED else str(sheet)]
        for coupon, glass in zip(plan.STATIC, glasses, strict=True):
            run = result_of(coupon, plan.thickness_variant(layers))
            row += [str(glass), _kilonewtons(run.knee_load), _kilonewtons(run.ultimate_load)]
        rows.append(row)
    columns = (name for coupon in plan.STATIC for name in (f"{label(coupon)}: glass, mm", "Knee, kN", "Ultimate, kN"))
    return table(("Sheets, mm", *columns), rows)


def static_variations() -> str:
    variants = {"as shipped": "default", "a sixth of the increment": "step", "4 through each layer": "layers-4"}
    variants |= {f"{size} mm elements": f"size-{size}" for size in plan.SIZES}
    variants |= {"no row for the split": "unaligned"}
    runs = {name: result_of("glare21-static", variant) for name, variant in variants.items()}
    rows = [(name, _kilonewtons(run.knee_load), _kilonewtons(run.ultimate_load)) for name, run in runs.items()]
    return table(("2/1 coupon", "Knee, kN", "Ultimate, kN"), rows)


def onsets() -> str:
    runs = [(name, name, "default") for name in measured("benchmarks")["onset"]]
    runs.append(("mmb-50, shear strength 160 MPa", "mmb-50", "shear-160"))
    rows = []
    for name, case, variant in runs:
        load, reference = result_of(case, variant).ultimate_load or 0, measured("benchmarks")["onset"][case]
        rows.append((name, f"{load:,.1f}", f"{reference:,}", against(load, reference, 0.05)))
    return table(("Case", "Onset load, N", "Reference", "Deviation"), rows)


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
