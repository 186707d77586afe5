"""The census of a model, beside our own census of a pure U(1).

The model is that of the atlas in arXiv:1812.04602: three families with right-handed neutrinos.
"""

import sys
from dataclasses import replace
from pathlib import Path

from measure import HERE, Run, best, row

MODEL = HERE.parents[1] / "tests" / "samples" / "models" / "sm-neutrinos.toml"
ATLAS = "--model atlas.toml --max-charge 10"
ATLAS_SETS = 21_546_919
PURE = "--n 12 --max-charge 32"
PURE_SETS = 3_306_582


def timed(name: str, flags: str, threads: int) -> Run:
    """Leaves the result in the file `sets`."""
    job = f"enumerate {flags} --output sets --threads {threads}"
    return best(name, [sys.argv[1], *job.split()])


def confirm(name: str, count: int, expected: int) -> None:
    Path("sets").unlink()
    if count != expected:
        raise SystemExit(f"{name} has {count} sets, not {expected}")


def written(name: str, flags: str, threads: int, expected: int) -> Run:
    run = timed(name, f"{flags} --format jsonl", threads)
    with Path("sets").open("rb") as sets:
        count = sum(1 for _ in sets)
    confirm(name, count, expected)
    return run


def atlas() -> None:
    """The targets are a ratio of times of 1 for counting, and of 2 for writing, in under 500 MB."""
    Path("atlas.toml").write_text(MODEL.read_text())
    for threads in (1, 2):
        on = f"{threads} thread{'s' * (threads > 1)}"
        pure = written("ourselves, writing n = 12 up to 32", PURE, threads, PURE_SETS)
        counted = timed("the atlas", f"{ATLAS} --count", threads)
        confirm("the atlas", int(Path("sets").read_text()), ATLAS_SETS)
        row(f"Counting the atlas up to 10, {on}", counted, pure, same_work=False)

        listed = written("the atlas", ATLAS, threads, ATLAS_SETS)
        seconds = pure.seconds * ATLAS_SETS / PURE_SETS
        as_many = replace(pure, name="the same, scaled to as many sets", seconds=seconds)
        row(f"Writing the atlas up to 10, {on}", listed, as_many, same_work=False)
