"""Seconds that the reference scripts take to solve each of their own cases, with its intervals."""
import json
import sys
import time
from pathlib import Path

import numpy as np

FOLDER = Path(__file__).parent.parent / "reference"
sys.dont_write_bytecode = True
sys.path.insert(0, str(FOLDER))
import flow
import spacetimes


def seconds(case: dict) -> float:
    if "spacetime" in case:
        spacetimes.isco(case["spacetime"], 0.1, 0.02)  # the symbolic work is done once, and not timed
    start = time.perf_counter()
    if "spacetime" in case:
        spacetimes.inverse(case["spacetime"], case["input"])
    else:
        flow.inverse(case["input"], case["options"])
    return time.perf_counter() - start


with np.errstate(all="ignore"):
    cases = json.loads((FOLDER / f"{sys.argv[1]}.json").read_text())["inverse"]
    print(json.dumps([seconds(case) for case in cases]))
