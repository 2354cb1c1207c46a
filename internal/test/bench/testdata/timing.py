"""The rule by which BenchmarkPeers repeats a solve, and the form in which it takes the result."""

import time
from collections.abc import Callable, Iterable
from typing import Any


def trial(solve: Callable[[], Iterable[complex]]) -> dict[str, Any]:
    seconds: list[float] = []
    while len(seconds) < 9 and sum(seconds) < 0.1:
        began = time.perf_counter()
        values = solve()
        seconds.append(time.perf_counter() - began)
    return {"seconds": seconds, "values": [[complex(z).real, complex(z).imag] for z in values]}
