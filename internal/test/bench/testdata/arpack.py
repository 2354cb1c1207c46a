"""Times SciPy's ARPACK. Arguments: MATRIX STARTS WHICH hermitian|general [MASS]."""

import json
import sys
from functools import partial
from typing import Any

import numpy as np
from scipy.io import mmread
from scipy.sparse.linalg import ArpackNoConvergence, eigs, eigsh
from timing import trial


def main(matrix: str, starts: str, which: str, kind: str, mass: str = "") -> None:
    a = mmread(matrix).tocsr()
    symmetric = kind == "hermitian" and a.dtype == np.float64
    options: dict[str, Any] = {"k": 6, "ncv": 20, "tol": 1e-10, "which": which, "maxiter": 10_000}
    if mass:
        options["M"] = mmread(mass).tocsc()
    if which == "SM":
        a, options["which"], options["sigma"] = a.tocsc(), "LM", 0
    elif which == "LR" and symmetric:
        options["which"] = "LA"

    def solve(start: Any) -> Any:
        try:
            return (eigsh if symmetric else eigs)(a, v0=start.copy(), **options)[0]
        except ArpackNoConvergence:
            return []

    print(json.dumps([trial(partial(solve, start)) for start in mmread(starts).T.astype(a.dtype)]))


main(*sys.argv[1:])
