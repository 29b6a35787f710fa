"""LaTeX to MathML, which a browser draws without a script or a network."""

import html
import re
from xml.etree import ElementTree

from latex2mathml.converter import convert_to_element

_ENVIRONMENTS = {"align*", "array", "cases", "matrix", "pmatrix", "bmatrix", "vmatrix", "Bmatrix", "split"}
_ARGUMENTS = {"mfrac": 2, "mroot": 2, "msub": 2, "msup": 2, "msubsup": 3, "mover": 2, "munder": 2, "munderover": 3}


def mathml(latex: str, display: bool) -> str:
    """Raises ValueError for a faulty formula. The converter lets most faults through, so its output is checked."""
    latex = re.sub(r"(\\begin|\\end)\{aligned\}", r"\1{align*}", latex)  # the same, in the name that it knows
    bare = re.sub(r"\\.", "", latex)
    if bare.count("{") != bare.count("}"):
        raise ValueError("its braces do not pair")
    if unknown := set(re.findall(r"\\begin\{(.*?)\}", latex)) - _ENVIRONMENTS:
        raise ValueError(f"the environment {min(unknown)} is not known")
    try:
        formula = convert_to_element(latex, display="block" if display else "inline")
    except Exception as error:  # its errors have no common base
        raise ValueError(type(error).__name__) from error
    for element in formula.iter():
        text = element.text or ""
        if "\\" in text or text == "&":
            raise ValueError(f"{text} is not understood here")
        if len(element) != _ARGUMENTS.get(element.tag, len(element)):
            raise ValueError(f"<{element.tag}> has the wrong number of arguments")
        element.text = html.unescape(text)
    return ElementTree.tostring(formula, encoding="unicode")
