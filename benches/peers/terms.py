"""The terms that a model allows, beside BasisGen, which is asked for no derivatives either."""

import json
import subprocess
import sys
import time
from pathlib import Path

from measure import Run, best, python, row

# Each fermion's Dynkin labels under SU(3) and SU(2), and its hypercharge.
FERMIONS = {
    "Q": ([1, 0, 1], "1/6"),
    "u": ([0, 1, 0], "-2/3"),
    "d": ([0, 1, 0], "1/3"),
    "L": ([0, 0, 1], "-1/2"),
    "e": ([0, 0, 0], "1"),
}
FIELDS = [(name, "left", 3, *numbers) for name, numbers in FERMIONS.items()]
FIELDS += [("H", "scalar", 1, [0, 0, 1], "1/2")]
UNIFIED = {
    "16·16·126 of SO(10)": (
        "gauge.G = 'SO(10)'\nfermions.F = { copies = 3, G = 16 }\nscalars.D.G = -126"
    ),
    "27³ of E6": "gauge.G = 'E6'\nfermions.F = { copies = 3, G = 27 }\nscalars.S.G = 27",
}


def standard_model() -> str:
    lines = ["gauge = { C = 'SU(3)', W = 'SU(2)', Y = 'U(1)' }"]
    for name, spin, copies, labels, charge in FIELDS:
        table = "scalars" if spin == "scalar" else "fermions"
        entries = f"copies = {copies}, C = {labels[:2]}, W = {labels[2:]}, Y = '{charge}'"
        lines.append(f"{table}.{name} = {{ {entries} }}")
    return "\n".join(lines)


def ours(name: str, model: str, dimension: int) -> Run:
    """The whole process. Its answer is the number of couplings."""
    Path("terms.toml").write_text(model)
    job = f"terms terms.toml --max-dimension {dimension} --format json --output terms.json"
    run = best(name, [sys.argv[1], *job.split()])
    totals = json.loads(Path("terms.json").read_text())["totals"]
    run.answer = str(sum(total["count"] for total in totals))
    return run


def basisgen(dimension: int) -> Run:
    """One run, as it takes minutes."""
    fields = [
        {"name": name, "spin": spin, "copies": copies, "labels": labels, "charges": [charge]}
        for name, spin, copies, labels, charge in FIELDS
    ]
    models = json.dumps([{"algebra": "SU3 x SU2", "fields": fields}])
    command = ["time", "--format=%M", "--output=memory", *python("terms_peer.py", dimension)]
    start = time.perf_counter()
    done = subprocess.run(command, input=models, capture_output=True, text=True, check=True)
    seconds = time.perf_counter() - start
    count = sum(json.loads(done.stdout).values())
    return Run("BasisGen", seconds, int(Path("memory").read_text()) / 1024, str(count))


def terms() -> None:
    """The target is a ratio of times of 1,000 at dimension 8, in under 100 MB."""
    model = standard_model()
    eight = ours("ourselves, three families to dimension 8", model, 8)
    row("Terms of three families to dimension 8", eight, basisgen(8))
    for dimension in (10, 12, 16):
        run = ours("u1anomaly", model, dimension)
        row(f"The same to dimension {dimension}", run, eight, same_work=False)
    for name, text in UNIFIED.items():
        run = ours("u1anomaly", text, 4)
        row(f"Terms with {name}, to dimension 4", run, eight, same_work=False)
