"""Runs u1anomaly beside its peers, confirms that the answers agree, and prints a table.

Usage: compare.py U1ANOMALY PRODUCTS [GROUP...]. `benches/run` supplies the two programs.
"""

import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from atlas import atlas
from check import check_file
from completions import completions
from manuscripts import manuscripts
from measure import PATIENCE_SECONDS, TOOLS, Run, best, python, row, script
from notebook import notebook
from scripts import form_cubic, singular_cubic
from search import search
from solutions import solutions
from terms import terms


def flint(job: str, size: int, threads: int = 1, tuned: bool = True) -> Run:
    """FLINT's best: either way to write a cube, on one thread or on all that it may use."""
    # By default glibc hands large blocks back at once, and page faults take much of FLINT's time.
    keep_memory = ["env", "MALLOC_MMAP_MAX_=0", f"MALLOC_TRIM_THRESHOLD_={1 << 34}"] * tuned
    name = "FLINT" if tuned else "FLINT, default allocator"
    formulations = ["power", "product"] if job == "cubic" and size <= 60 else ["product"]
    runs = [
        best(name, keep_memory + python("flint_peer.py", job, size, count, formulation))
        for formulation in formulations
        for count in range(1, threads + 1)
    ]
    return min(runs, key=lambda run: run.seconds)


def verify(n: int, *options: str) -> Run:
    return best("u1anomaly", [sys.argv[1], "verify", "--n", str(n), "--quiet", *options])


def expand(check: str, n: int, threads: int) -> Run:
    return verify(n, "--method", "expand", "--only", check, "--threads", str(threads))


def cubic(sizes: list[int], threads: int, names: list[str]) -> None:
    # PyPI has the newer FORM, and Debian the threaded one.
    form = [str(TOOLS / "form")] if threads == 1 else ["tform", f"-w{threads}"]
    peers: dict[str, Callable[[int], Run]] = {
        "FLINT": lambda n: flint("cubic", n, threads),
        "untuned FLINT": lambda n: flint("cubic", n, threads, tuned=False),
        "FORM": lambda n: script("FORM", [*form, "-q"], form_cubic(n)),
        "Singular": lambda n: script("Singular", ["Singular", "-q"], singular_cubic(n)),
        "SymPy": lambda n: best("SymPy", python("sympy_peer.py", "cubic", n)),
    }
    for n in sizes:
        work = f"Σz³, n = {n}, {threads} thread{'s' * (threads > 1)}"
        ours = expand("cubic", n, threads)
        for name in list(names):
            try:
                row(work, ours, peers[name](n))
            except TimeoutError:
                print(f"| {work} | {ours.seconds:.3f} s | {name} | over {PATIENCE_SECONDS} s | | |")
                names.remove(name)


def cubic_60() -> None:
    cubic([60], 1, ["FLINT", "untuned FLINT", "FORM", "Singular"])
    cubic([60], 2, ["FLINT", "untuned FLINT", "FORM"])


def cubic_others() -> None:
    cubic([20, 40], 1, ["FLINT", "FORM", "Singular", "SymPy"])
    # The other peers are ten times slower than FLINT already at n = 60.
    cubic([100], 1, ["FLINT"])


def inversion() -> None:
    for n in (17, 24):
        row(f"Inversion, n = {n}", expand("inversion", n, 1), flint("inversion", n))


def structured() -> None:
    small, large = verify(1001, "--threads", "1"), verify(10001, "--threads", "1")
    peer = flint("cubic", 30, threads=2)
    peer.name, large.name = "FLINT, Σz³ at n = 30", "ourselves at n = 10,001"
    row("Every check, n = 1,001, 2 threads", verify(1001, "--threads", "2"), peer)
    row("Every check, n = 1,001, 1 thread", small, peer)
    row("Every check, n = 1,001, 1 thread", small, large)


def products() -> None:
    def ours(*job: str) -> Run:
        return best("u1anomaly", ["env", "RAYON_NUM_THREADS=1", sys.argv[2], *job])

    row("Fateman", ours("fateman"), flint("fateman", 20))
    peer = flint("pearce", 12)
    row("Pearce", ours("pearce"), peer)
    row("Pearce, then doubled and taken off", ours("pearce", "used"), flint("pearce-used", 12))


def whole_process() -> None:
    ours = best("u1anomaly", [sys.argv[1], "verify", "--n", "6"])
    row("`verify --n 6`, whole process", ours, best("SymPy", python("sympy_peer.py", "verify", 6)))


def census() -> None:
    peer = best("anomalies, 300,000 points", python("anomalies_peer.py", 300_000))
    for threads in (1, 2):
        job = f"enumerate --n 12 --max-charge 32 --format jsonl --output sets --threads {threads}"
        ours = best("u1anomaly", [sys.argv[1], *job.split()])
        with Path("sets").open("rb") as sets:
            count = sum(1 for _ in sets)
        if count != 3_306_582:
            raise SystemExit(f"the census has {count} sets")
        work = f"Census, n = 12 up to 32, {threads} thread{'s' * (threads > 1)}"
        row(work, ours, peer, same_work=False)


def main() -> None:
    jobs = [cubic_60, inversion, structured, products, whole_process, census, search, cubic_others]
    jobs += [atlas, check_file, notebook, terms, solutions, completions, manuscripts]
    groups = {job.__name__.replace("_", "-"): job for job in jobs}
    chosen = sys.argv[3:] or list(groups)
    if unknown := set(chosen) - set(groups):
        raise SystemExit(f"no group {sorted(unknown)}; choose from {list(groups)}")
    print("| Work | Ours | Peer | Its cost | Its time / ours | Its memory / ours |")
    print("|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in chosen:
            groups[name]()


if __name__ == "__main__":
    main()
