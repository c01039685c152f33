"""From an event file to an averaged spectrum with astropy and NumPy. Prints the best of three times, in seconds.

Usage: numpy_events_baseline.py FILE SEGMENT RESOLUTION
"""
import sys
import time

import numpy as np
from astropy.io import fits


def spectrum(path, segment, resolution):
    with fits.open(path) as units:
        times = np.asarray(units["EVENTS"].data["TIME"], dtype=float)
        good = units["GTI"].data
        starts = np.concatenate([np.arange(start, stop - segment + 1e-9, segment) for start, stop in good])
    bins = round(segment / resolution)
    total, photons = np.zeros(bins // 2 + 1), 0
    for start, first, last in zip(starts, np.searchsorted(times, starts), np.searchsorted(times, starts + segment)):
        counts = np.bincount(((times[first:last] - start) / resolution).astype(np.intp), minlength=bins)
        total += np.abs(np.fft.rfft(counts[:bins])) ** 2
        photons += last - first
    return 2 * total / photons


def seconds():
    start = time.perf_counter()
    spectrum(sys.argv[1], float(sys.argv[2]), float(sys.argv[3]))
    return time.perf_counter() - start


print(min(seconds() for _ in range(3)))
