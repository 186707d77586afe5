"""The Python module, beside the command and the package `anomalies`.

As a program, it times one job from Python. Usage: notebook.py census|generate|anomalies.
"""

import gc
import random
import sys
import time

from measure import best, python, row

POINTS = 100_000


def notebook() -> None:
    job = "enumerate --n 12 --max-charge 32 --format jsonl --output sets"
    command = best("our command, writing JSON lines", [sys.argv[1], *job.split()])
    array = best("u1anomaly", python("notebook.py", "census"))
    row("Python: `census(12, 32).to_numpy()`", array, command, same_work=False)
    ours, peer = (best(job, python("notebook.py", job)) for job in ("generate", "anomalies"))
    row(f"Python: `generate(k, l).charges`, {POINTS:,} calls at n = 12", ours, peer)


def time_census() -> None:
    import numpy  # noqa: F401  (imports are not timed)

    import u1anomaly

    start = time.perf_counter()
    shape = u1anomaly.census(12, 32).to_numpy().shape
    print(f"seconds={time.perf_counter() - start}")
    if shape != (3_306_582, 12):
        raise SystemExit(f"the array has the shape {shape}")


def time_calls(is_ours: bool) -> None:
    from anomalies.anomaly import free

    from u1anomaly import generate

    generator = random.Random(1905)
    points = [[generator.choices(range(-9, 10), k=5) for _ in "kl"] for _ in range(POINTS)]
    # As in `timeit`: the collector would walk over the results that are kept for comparing.
    gc.disable()
    start = time.perf_counter()
    if is_ours:
        sets = [generate(k, l).charges for k, l in points]
    else:
        sets = [free(l, k) for k, l in points]
    seconds = time.perf_counter() - start
    print(f"seconds={seconds} squares={sum(int(z) ** 2 for charges in sets for z in charges)}")


if __name__ == "__main__":
    if sys.argv[1] == "census":
        time_census()
    else:
        time_calls(is_ours=sys.argv[1] == "generate")
