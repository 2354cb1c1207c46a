"""Times SLEPc's Krylov–Schur. Arguments: MATRIX STARTS WHICH hermitian|general [MASS]."""

import glob
import json
import sys
from functools import partial
from typing import Any

from scipy.io import mminfo, mmread
from timing import trial

# Debian keeps these two off the path, since it has several builds of each.
FIELD = "complex" if mminfo(sys.argv[1])[4] == "complex" else "real"
sys.path += glob.glob(f"/usr/lib/*cdir/*c[0-9]*/*-{FIELD}/lib/python3/dist-packages")
from petsc4py import PETSc  # noqa: E402
from slepc4py import SLEPc  # noqa: E402


def read(path: str) -> Any:
    a = mmread(path).tocsr()
    return PETSc.Mat().createAIJ(a.shape, csr=(a.indptr, a.indices, a.data))


def main(matrix: str, starts: str, which: str, kind: str, mass: str = "") -> None:
    a, m = read(matrix), read(mass) if mass else None
    types, ends = SLEPc.EPS.ProblemType, SLEPc.EPS.Which
    hermitian, general = (types.GHEP, types.GNHEP) if mass else (types.HEP, types.NHEP)
    parts = [a.createVecs() for _ in range(6)]

    def solve(start: Any) -> list[complex]:
        eps = SLEPc.EPS().create()
        eps.setOperators(a, m)
        eps.setProblemType(hermitian if kind == "hermitian" else general)
        eps.setWhichEigenpairs({"LM": ends.LARGEST_MAGNITUDE, "LR": ends.LARGEST_REAL, "SM": ends.TARGET_MAGNITUDE}[which])
        if which == "SM":
            eps.setTarget(0)
            eps.getST().setType(SLEPc.ST.Type.SINVERT)
        eps.setDimensions(6, 20)
        eps.setTolerances(1e-10, 10_000)
        eps.setInitialSpace(PETSc.Vec().createWithArray(start.copy()))
        eps.solve()
        values = [eps.getEigenpair(i, re, im) for i, (re, im) in enumerate(parts[: eps.getConverged()])]
        eps.destroy()
        return values

    def products() -> int:
        return int(PETSc.Log.Event("MatSolve" if which == "SM" else "MatMult").getPerfInfo()["count"])

    columns = mmread(starts).T.astype(PETSc.ScalarType)
    trials = [trial(partial(solve, start)) for start in columns]
    PETSc.Log.begin()  # counting slows it, so that is one run of its own
    solve(columns[0])
    print(json.dumps([one | {"products": products()} for one in trials]))


main(*sys.argv[1:])
