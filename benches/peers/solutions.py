"""The general solution of a model, beside the census that counts its small solutions."""

import json
import sys
from pathlib import Path

from measure import HERE, Run, best, row

MODEL = (HERE.parents[1] / "proofs" / "solutions" / "standard-model.toml").read_text()


def solved(families: int) -> Run:
    """Its answer is the number of parameters, or why there is no formula."""
    Path("model.toml").write_text(MODEL.replace("copies = 3", f"copies = {families}"))
    job = "model model.toml --solve --format json --output solution.json"
    run = best("u1anomaly", [sys.argv[1], *job.split()])
    (branch,) = json.loads(Path("solution.json").read_text())["branches"]
    general = branch["general"]
    run.answer = f"{len(general['parameters'])} parameters" if general else branch["unsolved"]
    return run


def solutions() -> None:
    """The target is a ratio of times of 1 for three families, in under 200 MB."""
    three = solved(3)
    if three.answer != "12 parameters":
        raise SystemExit(f"three families have no formula: {three.answer}")
    job = "enumerate --model model.toml --max-charge 10 --count --output count"
    census = best("ourselves, counting them up to 10", [sys.argv[1], *job.split()])
    row("Solving and proving three families with neutrinos", three, census, same_work=False)
    three.name = "ourselves, three families"
    for families in range(4, 13):
        run = solved(families)
        row(f"{families} families: {run.answer}", run, three, same_work=False)
