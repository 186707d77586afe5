"""The benchmark's jobs in FLINT. Usage: flint_peer.py JOB SIZE THREADS FORMULATION."""

import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import flint

from construction import cancelling_order, inverse, merge, sets, sparse_index

Job = tuple[float, str]


def generators(count: int) -> list[Any]:
    return list(flint.fmpz_mpoly_ctx.get(("x", count), "lex").gens())


def cubic(n: int, formulation: str) -> Job:
    start = time.perf_counter()
    _, _, z = merge(*sets(n, generators(n - 2)))
    total = 0 * z[0]
    for i in cancelling_order(n):
        total += z[i] ** 3 if formulation == "power" else z[i] * z[i] * z[i]
    return time.perf_counter() - start, f"zero={total == 0}"


def inversion(n: int, _formulation: str) -> Job:
    start = time.perf_counter()
    q = generators(n - 1)
    q.insert(sparse_index(n), -sum(q))
    a, parameters = inverse(q)
    _, s_minus, z = merge(*sets(n, parameters))
    divisor = sum(x**3 for x in q) / 3
    factor = a * s_minus
    # Exact division is FLINT's fastest, and raises an error if there is a remainder.
    for charge, x in zip(z, q, strict=True):
        (charge + factor * x) / divisor
    return time.perf_counter() - start, "zero=True"


def timed_product(f: Any, g: Any, point: list[int], is_used: bool = False) -> Job:
    start = time.perf_counter()
    product = f * g
    if is_used:
        product = product - product * 2
    seconds = time.perf_counter() - start
    return seconds, f"terms={len(product)} value={product(*point)}"


def pearce(power: int, _formulation: str, is_used: bool = False) -> Job:
    x, y, z, t, u = generators(5)
    f = (1 + x + y + 2 * z**2 + 3 * t**3 + 5 * u**5) ** power
    g = (1 + u + t + 2 * z**2 + 3 * y**3 + 5 * x**5) ** power
    return timed_product(f, g, [1, -1, 2, 1, -1], is_used)


def fateman(power: int, _formulation: str) -> Job:
    f = (1 + sum(generators(4))) ** power
    return timed_product(f, f + 1, [1, -1, 2, 1])


def main() -> None:
    job, size, threads, formulation = sys.argv[1:]
    flint.ctx.threads = int(threads)
    jobs: dict[str, Callable[[int, str], Job]] = {
        "cubic": cubic,
        "inversion": inversion,
        "pearce": pearce,
        "pearce-used": partial(pearce, is_used=True),
        "fateman": fateman,
    }
    seconds, answer = jobs[job](int(size), formulation)
    print(f"seconds={seconds} {answer}")


if __name__ == "__main__":
    main()
