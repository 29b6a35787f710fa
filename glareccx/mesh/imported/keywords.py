"""Which keywords leave the mesh as it is. Any other that the reader does not honour is refused."""

from glareccx.mesh.imported.syntax import Card


def _squeezed(names: str) -> frozenset[str]:
    return frozenset("".join(name.split()) for name in names.split(","))


# The case gives materials, ply angles, supports, loads and output, so the file's own are passed over.
_PASSED_OVER = _squeezed("""
    HEADING, PREPRINT, RESTART, PHYSICAL CONSTANTS, ASSEMBLY, END ASSEMBLY, SURFACE, TRANSFORM, TIME POINTS,
    SOLID SECTION, SHELL SECTION, SECTION CONTROLS, HOURGLASS STIFFNESS, TRANSVERSE SHEAR STIFFNESS, ORIENTATION,
    DISTRIBUTION, DISTRIBUTION TABLE, MATERIAL, ELASTIC, PLASTIC, CYCLIC HARDENING, RATE DEPENDENT, POTENTIAL,
    DEFORMATION PLASTICITY, DENSITY, EXPANSION, CONDUCTIVITY, SPECIFIC HEAT, DAMPING, DAMAGE INITIATION,
    DAMAGE EVOLUTION, DAMAGE STABILIZATION, FAIL STRESS, FAIL STRAIN, USER MATERIAL, DEPVAR, USER DEFINED FIELD,
    USER OUTPUT VARIABLES, AMPLITUDE, BOUNDARY, INITIAL CONDITIONS, STEP, END STEP, STATIC, DYNAMIC, DIRECT CYCLIC,
    VISCO, FREQUENCY, BUCKLE, NO ANALYSIS, CONTROLS, SOLVER CONTROLS, BULK VISCOSITY, FIXED MASS SCALING,
    VARIABLE MASS SCALING, CLOAD, DLOAD, DSLOAD, TEMPERATURE, FIELD, OUTPUT, NODE OUTPUT, ELEMENT OUTPUT,
    ENERGY OUTPUT, CONTACT OUTPUT, NODE PRINT, EL PRINT, NODE FILE, EL FILE, SECTION PRINT, ENERGY PRINT, PRINT,
    MONITOR, FILE FORMAT
""")
_JOINING = _squeezed("""
    TIE, EQUATION, MPC, COUPLING, KINEMATIC COUPLING, DISTRIBUTING COUPLING, RIGID BODY, EMBEDDED ELEMENT, CONTACT,
    CONTACT PAIR, SURFACE INTERACTION, FASTENER, SHELL TO SOLID COUPLING
""")


def pass_over(card: Card) -> None:
    """Return only if the mesh is the same without this card."""
    if card.keyword.endswith("SECTION") and card.options.keys() & {"COMPOSITE", "LAYUP"}:
        raise card.line.fault("a composite section puts several plies in one element; give each ply its own elements")
    if card.keyword in _JOINING:
        cure = "let the parts share nodes, and leave the grips to specimen.supports"
        raise card.line.fault(f"{card.title} joins nodes in a way that is not supported; remove it, {cure}")
    if card.keyword not in _PASSED_OVER and not (card.keyword == "SYSTEM" and not card.data):
        cure = "write out the nodes and elements that it makes, or remove it if it makes none"
        raise card.line.fault(f"{card.title} is not supported, and may change the mesh; {cure}")
