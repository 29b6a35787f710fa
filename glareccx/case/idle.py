"""The keys of a fatigue case that have been moved from their defaults, but which its method does not read."""

from glareccx.case.case import Case
from glareccx.case.settings import FatigueSettings, MeshSettings
from glareccx.materials import Interface
from glareccx.materials.fatigue import InterfaceFatigue


def idle_keys(case: Case) -> dict[str, str]:
    """Each key, with the words that end "it has no effect ..."."""
    settings = case.fatigue
    usual = FatigueSettings(initiation="nominal" if settings.method == "crack-growth" else "local")
    idle = {
        f"fatigue.{key}": reason
        for key, reason in _unread(case).items()
        if getattr(settings, key) != getattr(usual, key)
    }
    if settings.stress_intensity == "handbook" and case.mesh.size != MeshSettings().size:
        idle["mesh.size"] = "where K is from a handbook"
    threshold = InterfaceFatigue.model_fields["tip_threshold"].default
    for name, bond in case.materials.items() if settings.delamination != "threshold" else ():
        if isinstance(bond, Interface) and bond.fatigue and bond.fatigue.tip_threshold != threshold:
            idle[f"materials.{name}.fatigue.tip_threshold"] = 'unless fatigue.delamination is "threshold"'
    return idle


def _unread(case: Case) -> dict[str, str]:
    settings = case.fatigue
    local, starting = ("local_cycle", "retardation"), ("initiation", "initial_crack")
    if case.tests_interface:
        keys = (*local, *starting, "interaction", "load_sequence")
        return dict.fromkeys(keys, "in a specimen that tests a delamination")
    unread = {} if settings.load_sequence else dict.fromkeys(["retardation"], "while fatigue.load_sequence is false")
    if not case.grows_cracks:
        return unread | dict.fromkeys(starting, "under element removal")
    if case.specimen.crack:
        return dict.fromkeys((*local, *starting), "on a crack that is given")
    return unread | dict.fromkeys(
        local if settings.initiation == "nominal" else (), 'unless fatigue.initiation is "local"'
    )
