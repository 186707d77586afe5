"""The Python module, beside the command and the package `anomalies`.

As a program, it times one job from Python. Usage: notebook.py JOB, for a JOB of `JOBS`.
"""

import gc
import random
import sys
import time
from collections.abc import Callable
from fractions import Fraction
from itertools import product
from pathlib import Path
from typing import Any

from measure import HERE, best, python, row

POINTS = 100_000
FAMILIES = HERE.parents[1] / "tests/samples/models/sm-neutrinos.toml"
# The solutions for three families with neutrinos, up to each largest charge.
SOLUTIONS = {6: 435_304, 8: 3_612_733}


def notebook() -> None:
    job = "enumerate --n 12 --max-charge 32 --format jsonl --output sets"
    command = best("our command, writing JSON lines", [sys.argv[1], *job.split()])
    array = best("u1anomaly", python("notebook.py", "census"))
    row("Python: `census(12, 32).to_numpy()`", array, command, same_work=False)
    ours, peer = (best(job, python("notebook.py", job)) for job in ("generate", "anomalies"))
    row(f"Python: `generate(k, l).charges`, {POINTS:,} calls at n = 12", ours, peer)
    dicts, files = (best(job, python("notebook.py", job)) for job in ("dicts", "files"))
    row("Python: a scan of 1,296 models from dicts", dicts, files)
    flat, array = (best(job, python("notebook.py", job)) for job in ("to_pandas", "to_numpy"))
    row(f"Python: `to_pandas(flat=True)`, {SOLUTIONS[6]:,} rows", flat, array)
    census, ones = (best(job, python("notebook.py", job)) for job in ("array", "ones"))
    ones.name = "`numpy.ones` of that shape"
    row("Python: `census(8).to_numpy()` for three families", census, ones)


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


def time_scan(from_dicts: bool) -> None:
    """Tries numbers of new leptons. A file is written for each model, as a scan over files must."""
    import u1anomaly

    tables = u1anomaly.model(HERE.parents[1] / "proofs/models/b-minus-l.toml")
    base, text = tables.to_dict(), u1anomaly.model(tables.to_dict()).to_toml()
    halves = [Fraction(z, 2) for z in range(-4, 5)]
    start, free = time.perf_counter(), 0
    for doublets, singlets, a, b in product(range(1, 5), range(1, 5), halves, halves):
        if from_dicts:
            new = {"D": {"copies": doublets, "W": 2, "X": a}, "F": {"copies": singlets, "X": b}}
            model = u1anomaly.model(base | {"fermions": base["fermions"] | new})
        else:
            lines = f'D = {{ copies = {doublets}, W = 2, X = "{a}" }}\n'
            lines += f'F = {{ copies = {singlets}, X = "{b}" }}\n'
            Path("scan.toml").write_text(text.replace("[fermions]\n", "[fermions]\n" + lines))
            model = u1anomaly.model("scan.toml")
        free += model.anomaly_free
    print(f"seconds={time.perf_counter() - start} free={free}")


def time_table(convert: Callable[[Any], Any]) -> None:
    import pandas  # noqa: F401

    import u1anomaly

    census = u1anomaly.model(FAMILIES).census(6)
    start = time.perf_counter()
    table = convert(census)
    seconds = time.perf_counter() - start
    print(f"seconds={seconds} rows={len(table)} sum={abs(table).sum().sum()}")


def hold_array(is_census: bool) -> None:
    """This is for its peak memory."""
    import numpy

    if is_census:
        import u1anomaly

        array = u1anomaly.model(FAMILIES).census(8).to_numpy()
    else:
        array = numpy.ones((SOLUTIONS[8], 18), dtype=numpy.int64)
    print(f"bytes={array.nbytes}")


JOBS: dict[str, Callable[[], None]] = {
    "census": time_census,
    "generate": lambda: time_calls(is_ours=True),
    "anomalies": lambda: time_calls(is_ours=False),
    "dicts": lambda: time_scan(from_dicts=True),
    "files": lambda: time_scan(from_dicts=False),
    "to_pandas": lambda: time_table(lambda census: census.to_pandas(flat=True)),
    "to_numpy": lambda: time_table(lambda census: census.to_numpy()),
    "array": lambda: hold_array(is_census=True),
    "ones": lambda: hold_array(is_census=False),
}

if __name__ == "__main__":
    JOBS[sys.argv[1]]()
