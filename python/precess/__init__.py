"""Black-hole mass and spin from X-ray quasi-periodic oscillations (QPOs).

Inputs and options are keywords, with the library's names in snake case. A measurement may be text
such as "17.3(1)", a number, a tuple of a value and its errors, or an astropy Quantity. A table may
be a path, text, an astropy Table, a DataFrame, or a list of dictionaries.
"""

from importlib.metadata import version

from ._errors import PrecessError, PrecessWarning
from ._functions import (
    catalogue,
    compare,
    find_qpos,
    fit,
    frequencies,
    posterior,
    radius,
    read_table,
    solve,
)
from ._results import Citation, Draws, Record, Result, Results, Statement

__version__ = version("precess")
__all__ = [
    "Citation",
    "Draws",
    "PrecessError",
    "PrecessWarning",
    "Record",
    "Result",
    "Results",
    "Statement",
    "catalogue",
    "compare",
    "find_qpos",
    "fit",
    "frequencies",
    "posterior",
    "radius",
    "read_table",
    "solve",
]
