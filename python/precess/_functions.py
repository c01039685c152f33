"""The library's functions."""

import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._engine import call
from ._errors import PrecessError
from ._inputs import table_of, timing_file
from ._messages import absolute
from ._results import Record, Result, Results


def _analyse(name: str, given: Any, keywords: dict[str, Any]) -> Any:
    if isinstance(given, list | tuple):
        are_sources = any(isinstance(one, Mapping) and "observations" in one for one in given)
        given = {"sources" if are_sources or name == "catalogue" else "observations": given}
    if isinstance(given, Mapping) and "records" not in given:
        given, keywords = None, {**given, **keywords}
    subject = call("analyse", name, None if given is None else table_of(given), keywords)
    return Result(subject) if "result" in subject else Results(subject)


def solve(table: Any = None, **keywords: Any) -> Any:
    """Gives the `Result` for one observation, or `Results` for each row of a table.

    The inputs are `type_c`, `lower`, `upper`, `mass`, `spin` and `max_type_c`.
    """
    return _analyse("solve", table, keywords)


def radius(table: Any = None, **keywords: Any) -> Any:
    """Gives the radius of one QPO for a known `mass` and `spin`, or that of each row of a table."""
    return _analyse("radius", table, keywords)


def fit(table: Any = None, **keywords: Any) -> Result:
    """Fits one mass and spin to all the rows of a table, or to `observations`."""
    result: Result = _analyse("fit", table, keywords)
    return result


def compare(table: Any = None, **keywords: Any) -> Results:
    """Solves one observation, or fits a table, under every QPO model."""
    results: Results = _analyse("compare", table, keywords)
    return results


def catalogue(table: Any = None, **keywords: Any) -> Results:
    """Solves each source that a table names, or each of `sources`."""
    results: Results = _analyse("catalogue", table, keywords)
    return results


def posterior(table: Any = None, **keywords: Any) -> Result:
    """Samples the posterior of one observation, a table or `sources`, and finds its evidence."""
    result: Result = _analyse("posterior", table, keywords)
    return result


def read_table(table: Any, **options: Any) -> Record:
    """Shows how a table is read. The other functions take what it gives."""
    return Record(call("read_table", table_of(table), options))


def frequencies(**keywords: Any) -> Record:
    """Gives the QPOs of an orbit with a `mass`, a `spin` and a `radius`.

    These, the `deformation` and the `parameters` may be arrays, which broadcast. The results are
    then arrays too, and are NaN where no orbit is stable.
    """
    keywords["parameters"] = dict(keywords.get("parameters") or {})
    places = [(keywords, name) for name in ("mass", "spin", "radius", "deformation")]
    places += [(keywords["parameters"], name) for name in keywords["parameters"]]
    places = [(holder, name) for holder, name in places if np.ndim(holder.get(name, 0)) > 0]
    try:
        arrays = [np.asanyarray(holder[name], float) for holder, name in places]
        shape = np.broadcast_shapes(*(array.shape for array in arrays))
    except ValueError as error:
        raise PrecessError(f"Orbits: {error}", "input", "malformed") from None
    for (holder, name), array in zip(places, arrays, strict=True):
        unit = getattr(array, "unit", None) or 1  # a table's column has one too
        whole = np.broadcast_to(np.ma.filled(np.ma.asarray(array), np.nan), shape, subok=False)
        holder[name] = whole if unit == 1 else whole << unit
    found = call("frequencies", keywords)
    return Record({name: one.reshape(shape) for name, one in found.items()} if places else found)


def find_qpos(*data: Any, counts: Any = None, **options: Any) -> Any:
    """Finds the QPOs in files, or in arrays of times and counts. Times alone are events.

    It gives a `Result`, or a list of them for several files, unless `combine` joins those.
    """
    if len(data) == 1 and isinstance(data[0], list | tuple) and all(map(_is_path, data[0])):
        data = tuple(data[0])
    if not data and "times" in options:
        data = (options.pop("times"),)  # otherwise this option is a range of times
    if not data:
        raise PrecessError("Give a file, or arrays of times and counts.", "file", "insufficient")
    files: list[str] | list[bytes]
    if all(map(_is_path, data)):
        files = [absolute(path) for path in data]
    else:
        files = [timing_file(*data) if counts is None else timing_file(data[0], counts)]
    results = [Result(subject) for subject in call("find_qpos", files, options)]
    return results[0] if len(results) == 1 else results


def _is_path(value: Any) -> bool:
    return isinstance(value, str | os.PathLike)
