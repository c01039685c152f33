"""Milliseconds for some calls of the Python package, each the least of several."""

import json
import timeit

import numpy as np
import precess

GRO = {"type_c": "17.3 ± 0.1", "lower": "298 ± 4", "upper": "441 ± 2"}
random = np.random.default_rng(1)
orbits = {
    name: random.uniform(low, high, 10**6)
    for name, low, high in [("mass", 3, 20), ("spin", -0.99, 0.99), ("radius", 9, 50)]
}


def least(work, repeat):
    return 1000 * min(timeit.repeat(work, number=1, repeat=repeat))


times = {
    "solve": least(lambda: precess.solve(**GRO, samples=0), 200),
    "orbits": least(lambda: precess.frequencies(**orbits), 5),
}
print(json.dumps(times))
