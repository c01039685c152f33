"""Python's tables and arrays, as files that the library reads."""

import io
import os
import sys
from typing import Any

import numpy as np

from ._errors import PrecessError
from ._messages import absolute, is_quantity
from ._results import Record


def table_of(table: Any) -> dict[str, Any]:
    if isinstance(table, Record):
        return {"read": table.data}
    if isinstance(table, bytes) or (isinstance(table, str) and "\n" in table):
        return {"content": table}
    if isinstance(table, str | os.PathLike):
        return {"path": absolute(table)}
    text = io.StringIO()
    if hasattr(table, "to_csv"):
        table.to_csv(text, index=table.index.name is not None or table.index.dtype.kind != "i")
    elif hasattr(table, "colnames") and "astropy.table" in sys.modules:
        table.write(text, format="ascii.ecsv")
    else:
        reason = "Table: Give a path, an astropy Table or a DataFrame."
        raise PrecessError(reason, "table", "malformed")
    return {"content": text.getvalue()}


def _column(values: Any, unit: str | None) -> Any:
    from astropy.units import Quantity

    if is_quantity(values) or getattr(values, "unit", None):
        return Quantity(values, unit, dtype=float).value
    return np.ma.filled(np.ma.asarray(values, float), np.nan)


def timing_file(times: Any, counts: Any = None) -> bytes:
    """Times alone are events. With counts, they are the bins of a light curve."""
    from astropy.io import fits
    from astropy.time import Time
    from astropy.units import UnitsError

    if isinstance(times, Time):
        times = (times - times[0]).sec
    try:
        columns = {"TIME": _column(times, "s")}
    except UnitsError as error:
        raise PrecessError(f"Times: {error}.", "times", "malformed") from None
    unit = getattr(counts, "unit", None)
    if unit is not None and (unit.is_equivalent("ct/s") or unit.is_equivalent("Hz")):
        columns["RATE"] = _column(counts, "Hz" if unit.is_equivalent("Hz") else "ct/s")
    elif counts is not None:
        columns["COUNTS"] = _column(counts, None)
    if any(one.ndim != 1 or one.shape != columns["TIME"].shape for one in columns.values()):
        raise PrecessError(
            "Counts: Give one list of them, with a time for each.", "counts", "malformed"
        )
    described = [
        fits.Column(name, "D", "s" if name == "TIME" else None, array=values)
        for name, values in columns.items()
    ]
    file = io.BytesIO()
    table = fits.BinTableHDU.from_columns(described, name="EVENTS" if counts is None else "RATE")
    table.writeto(file)
    return file.getvalue()
