"""A search does without SciPy, and leaves both it and pymoo in working order."""

import subprocess
import sys

PROGRAM = """
import sys
import numpy as np
from synth.search.pymoo_import import import_pymoo

import_pymoo()
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.operators.survival.rank_and_crowding import metrics

NSGA2(10)
assert not [name for name in sys.modules if name.startswith("scipy")]
assert metrics.squareform(metrics.pdist(np.array([[0, 0], [3, 4]]))).tolist() == [[0, 5], [5, 0]]
from scipy.spatial.distance import cdist

assert cdist([[0, 0]], [[3, 4]]).item() == 5
"""


def test_scipy_loads_only_when_pymoo_calls_it():
    subprocess.run([sys.executable, "-c", PROGRAM], check=True)
