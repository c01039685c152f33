"""The NumPy baseline's solvers at SciPy's Sobol points. Prints the best of five times for a number of points, in ms, as JSON."""
import json
import sys
import time

import numpy as np
from numpy_baseline import pair_and_mass, triplet
from scipy.special import ndtri
from scipy.stats import qmc


def milliseconds(solve, seed):
    start = time.perf_counter()
    z = ndtri(qmc.Sobol(3, seed=seed).random(int(sys.argv[1]))).T
    np.percentile(solve(z), [5, 95], axis=1)
    return 1000 * (time.perf_counter() - start)


print(json.dumps({f.__name__: min(milliseconds(f, seed) for seed in range(5)) for f in (triplet, pair_and_mass)}))
