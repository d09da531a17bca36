"""Prints SciPy's count of near pairs and its milliseconds. Arguments: points file, range."""

import sys
import time

import numpy
from scipy.spatial import cKDTree

points = numpy.fromfile(sys.argv[1]).reshape(-1, 2)
start = time.perf_counter()
pairs = cKDTree(points).query_pairs(float(sys.argv[2]), output_type="ndarray")
print(len(pairs), 1000 * (time.perf_counter() - start))
