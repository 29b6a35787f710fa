"""The material file of a fit: its base, the fitted table, and where each constant comes from."""

from collections.abc import Mapping
from typing import Any

from glareccx.fitting.laws import Law
from glareccx.fitting.outcome import Fit

FORMAT = 1


def with_constants(law: Law, base: str, values: Mapping[str, float]) -> dict[str, Any]:
    """A base in Walker's form is written out in full, as a file can change its base's keys but not remove one."""
    if "walker_exponent" in law.inherited:
        whole = law.base.model_dump(mode="json", exclude_none=True)
        kept = {key: value for key, value in law.inherited.items() if key == "shutoff_ratio"}
        return dict(whole, fatigue=kept | dict(values))
    table: dict[str, Any] = dict(values)
    for key in reversed(law.place):
        table = {key: table}
    return {"format": FORMAT, "base": base, **table}


def material_document(fit: Fit, base: str) -> dict[str, Any]:
    law, prefix = fit.law, ".".join(fit.law.place)
    document = with_constants(law, base, fit.values)
    sources = {law.place[0]: _source(law, law.place[:1])} if len(law.place) > 1 and law.base.fatigue else {}
    sources = {law.place[0]: fit.summary} | sources | {prefix: fit.summary}
    sources |= {f"{prefix}.{key}": _source(law, (*law.place, key)) for key in law.inherited if key != "walker_exponent"}
    for name, estimate in fit.constants.items():
        if estimate.origin == "fitted":
            sources[f"{prefix}.{name}"] = f"fitted; {100 * fit.confidence:g} % interval {estimate.interval()}"
        elif estimate.origin != "base":
            sources[f"{prefix}.{name}"] = "set by the user" if estimate.origin == "fixed" else estimate.interval()
    notes = [*document.get("notes", ()), *fit.notes]
    return document | {"notes": notes, "sources": document.get("sources", {}) | sources}


def _source(law: Law, keys: tuple[str, ...]) -> str:
    """The base's source for a key, or else for the nearest table around it."""
    names = [".".join(keys[:count]) for count in range(len(keys), 0, -1)]
    return next((law.base.sources[name] for name in (*names, "all") if name in law.base.sources), "from the base")
