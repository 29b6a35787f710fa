"""Multipliers in headings, units and titles, as in Cycles (x1000), kcycles or lives in millions."""

import re
from functools import lru_cache

_LONGEST = 2000
_RAISED = re.compile("(?<=10)[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")
_PLAIN = str.maketrans(
    "\N{MULTIPLICATION SIGN}·⋅\N{MINUS SIGN}\N{EN DASH}_\N{RIGHT SINGLE QUOTATION MARK}\N{NO-BREAK SPACE}", "x**-- ' "
)

_POWER = r"(?:10 ?(?:\^|\*\*) ?[({]?|1(?:\.0+)?e)(?P<exponent>[-+]?\d{1,2})(?:(?<=[({]\d)[)}]|(?<=[({]-\d)[)}])?"
_ZEROS = r"1(?P<zeros>(?:[ ,.']?000){1,3}|00?|0{4,5})"
_SIZE = rf"(?:{_POWER}|{_ZEROS})(?![.,]?\d)"
_CYCLES = r"(?:cycles?|cycs?|zyklen|lastwechsel|lw|reversals)"
_NO_NUMBER = r"(?<!\d)(?<!\d[ -])"
_FORMS = {
    kind: re.compile(pattern, re.IGNORECASE)
    for kind, pattern in {
        "times": rf"{_NO_NUMBER}(?:(?:(?<![a-z])|(?<=cycles)|(?<=\bN)|(?<=\bNf))x"
        rf"|\*|\btimes|\bmultipl(?:y|ied) by) ?{_SIZE}",
        "over": rf"{_NO_NUMBER}(?:/|÷|\bdivided by) ?(?=1[ ,.']?000|10 ?[\^*]|1e){_SIZE}(?! ?[a-z])",
        "power": rf"(?:^|(?<=[(\[,])|\bin |\bunits of |(?<=\bcycles)|(?<=\bN )) ?{_POWER}(?![.,]?\d)",
        "round": rf"(?:^|(?<=[(\[,])|\bin |\bunits of ) ?(?=1[ ,.']?000){_ZEROS}"
        rf"(?:'?s\b|x\b|(?= ?(?:$|[)\]]|{_CYCLES}\b|(?:lb[fs]?|psi)\b)))",
        "thousands": rf"{_NO_NUMBER}(?:\b(?:in )?(?:thousands?|tausend|tsd|milliers|miles de)\b(?: of)?"
        rf"|(?<![\w,.])(?:'000s?|000'?s)\b|\b(?:k|kilo)[ -]?(?={_CYCLES}\b)"
        r"|(?<=cycles )k$|\b(?-i:[kK]c)\b|(?-i:(?:^|(?<=[(\[]))k(?=$|[)\]])))",
        "millions": rf"{_NO_NUMBER}(?:\b(?:in )?(?:millions?|millionen|millones|mio)\b(?: of)?"
        rf"|\b(?:m|mega)[ -]?(?={_CYCLES}\b)|\b(?-i:Mc)\b|(?-i:(?:^|(?<=[(\[]))M(?=$|[)\]])))",
    }.items()
}
_COULD_HOLD_ONE = re.compile("[01km]|thousand|tausend|tsd", re.IGNORECASE)
_NAMED = {"thousands": 1e3, "millions": 1e6}
_A_LIFE = re.compile(
    r"(?:run[ -]?outs?|limit|stopped|\b(?:at|after|to|for|of|one|two|five|ten|a))\W*$|[=<>] ?$", re.IGNORECASE
)
_COUNT = re.compile(rf"(?<!/)(?<!per )(?:cycles|\b(?:{_CYCLES}|life|lives|counts?|n ?f?))(?![a-z/])", re.IGNORECASE)
_NOT_A_COUNT = re.compile(r"load|force|stress|rate|da ?/", re.IGNORECASE)


def stated_multiplier(text: str) -> float | None:
    """The factor by which `text` says that the values are to be multiplied; None if it states none.

    Nobody tabulates thousandths of a cycle, so N x 10^-3 and N x 10^3 both give 1000. For any other quantity the
    factor is taken as written: see `is_two_way`. A quantity, as in "run-out at 10^7 cycles", is no multiplier.
    """
    if not (found := _find(text)):
        return None
    kind, match = found
    if kind in _NAMED:
        return _NAMED[kind]
    exponent = int(match["exponent"]) if match.groupdict().get("exponent") else match["zeros"].count("0")
    return float(f"1e{abs(exponent) if _is_count(text) else exponent}")


def is_two_way(text: str) -> bool:
    """True of da/dN x 10^6, by which some authors mean to multiply the values and others that they were multiplied."""
    found = _find(text)
    return found is not None and found[0] == "times" and not _is_count(text)


def without_multiplier(text: str) -> str:
    """What remains of a heading or unit: cycles of kcycles, and lbf of 10^3 lbf."""
    if not (found := _find(text)):
        return text
    _, match = found
    rest = f"{match.string[: match.start()]} {'cycles' if match[0].lower() in ('kc', 'mc') else ''}"
    return " ".join(re.sub(r"[(\[]\s*[)\]]", "", rest + match.string[match.end() :]).split()).strip(" ,.")


@lru_cache(maxsize=1024)
def _find(text: str) -> tuple[str, re.Match[str]] | None:
    plain = _RAISED.sub(lambda power: "^" + power[0].translate(_LOWERED), text[:_LONGEST]).translate(_PLAIN)
    for line in filter(_COULD_HOLD_ONE.search, plain.splitlines()):
        for kind, form in _FORMS.items():
            for match in form.finditer(" ".join(line.split())):
                if not _A_LIFE.search(match.string[: match.start()][-30:]):
                    return kind, match
    return None


def _is_count(text: str) -> bool:
    return bool(_COUNT.search(text[:_LONGEST].replace("_", " "))) and not _NOT_A_COUNT.search(text)
