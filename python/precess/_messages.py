"""The pipe to the library. A message is the sizes of its arrays, its JSON, and then their bytes."""

import io
import json
import math
import os
import sys
from collections.abc import Iterable, Mapping
from typing import IO, Any

import numpy as np

# Each is astropy's name for a unit, and the library's.
UNITS = {"Hz": "Hz", "solMass": "M☉", "s": "s", "keV": "keV", "": ""}


def is_quantity(value: Any) -> bool:
    # Astropy is slow to import, and there can be no Quantity until someone has.
    units = sys.modules.get("astropy.units")
    return units is not None and isinstance(value, units.Quantity)


def _encoded(value: Any, arrays: list[memoryview]) -> Any:
    if isinstance(value, float):
        if math.isfinite(value):
            return value
        return {"$number": json.dumps(value)}
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Mapping):
        return {str(name): _encoded(part, arrays) for name, part in value.items()}
    if is_quantity(value):
        unit = next((name for name in UNITS if value.unit.is_equivalent(name)), None)
        plain = _encoded(value.to_value(unit), arrays)
        return {"$unit": str(value.unit) if unit is None else UNITS[unit], "value": plain}
    if isinstance(value, np.ndarray) and value.ndim > 0:
        arrays.append(np.ascontiguousarray(value, float).ravel().view(np.uint8).data)
        return {"$floats": len(arrays) - 1}
    if isinstance(value, np.ndarray | np.generic):
        return _encoded(value.item(), arrays)
    if isinstance(value, bytes):
        arrays.append(memoryview(value))
        return {"$bytes": len(arrays) - 1}
    if isinstance(value, os.PathLike):
        return {"path": absolute(value)}
    if isinstance(value, Iterable):
        return [_encoded(part, arrays) for part in value]
    return str(value)  # the library then reads it as text, or says why it cannot


def absolute(path: "str | os.PathLike[str]") -> str:
    """The child process does not follow Python's working folder."""
    return os.path.abspath(os.path.expanduser(path))


def pack(message: Any) -> list[memoryview]:
    arrays: list[memoryview] = []
    body = json.dumps(_encoded(message, arrays))
    return [memoryview(f"{[array.nbytes for array in arrays]}\n{body}\n".encode()), *arrays]


def write(pipe: IO[bytes], parts: list[memoryview]) -> None:
    for part in parts:
        while part.nbytes > 0:
            part = part[pipe.write(part) :]


def read(pipe: io.BufferedReader) -> Any:
    sizes, body = pipe.readline(), pipe.readline()
    if not body.endswith(b"\n"):
        raise EOFError
    arrays = [np.empty(size, np.uint8) for size in json.loads(sizes)]
    if any(pipe.readinto(array.data) < array.size for array in arrays):
        raise EOFError

    def decoded(value: dict[str, Any]) -> Any:
        if "$floats" in value:
            return arrays[value["$floats"]].view(float)
        if "$bytes" in value:
            return arrays[value["$bytes"]].tobytes()
        return float(value["$number"]) if "$number" in value else value

    return json.loads(body, object_hook=decoded)
