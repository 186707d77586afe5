"""The search for proofs, beside Singular on the same statements.

Ours is the whole of `prove`: reading, the search, consistency and the checker. Singular's `lift`
only finds cofactors, and its `std` only says that there are some. Each is timed in the order of
variables that suits it best. Both answers are checked outside the time.
"""

import json
import re
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path
from typing import Any

from measure import HERE, best, row, script

SAMPLES = HERE.parents[1] / "tests" / "samples" / "search"
# An order of variables that takes longer is given up.
TRIAL_SECONDS = 15.0
NAME = re.compile(r"[A-Za-z][\w']*")
# What is timed, and what is then zero if the goal g follows from the ideal I.
METHODS = {
    "lift": ("matrix T = lift(I, ideal(g));", "(matrix(I) * T)[1, 1] - g"),
    "std": ("poly rest = reduce(g, std(I));", "rest"),
}

Theorem = dict[str, Any]


def problems(theorem: Theorem) -> list[str]:
    """The ring, I and g, in each order. Defined names stay, and 1 = t·N says that N is not 0."""

    def differences(key: str) -> list[str]:
        return [f"({own['left']}) - ({own['right']})" for own in theorem[key]]

    named = [f"{own['name']} - ({own['value']})" for own in theorem["definitions"]]
    equations = ", ".join(differences("hypotheses") + named)
    nonzero = " * ".join(f"({factor})" for factor in theorem["nonzero"]) or "1"
    (goal,) = differences("goals")

    def problem(order: list[str]) -> str:
        def renamed(text: str) -> str:
            return NAME.sub(lambda name: f"v{order.index(name[0])}", text)

        return f"""ring R = 0, (t, {renamed(", ".join(order))}), dp;
            ideal I = {renamed(equations)}, 1 - t * {renamed(nonzero)};
            poly g = {renamed(goal)};"""

    last_first = theorem["variables"] + [own["name"] for own in theorem["definitions"]]
    last_first.reverse()
    counts = Counter(NAME.findall(equations))
    return [problem(sorted(last_first, key=lambda name: counts[name])), problem(last_first)]


def singular(text: str, limit: float | None = None) -> str:
    return subprocess.check_output(["Singular", "-q"], input=text, text=True, timeout=limit)


def fastest(theorem: Theorem, method: str) -> str | None:
    """Singular's quickest program for a theorem, if any ends in time."""
    (work, remainder), chosen, limit = METHODS[method], None, TRIAL_SECONDS
    for problem in problems(theorem):
        start = time.perf_counter()
        try:
            singular(f"{problem} {work} quit;", limit)
        except subprocess.TimeoutExpired:
            continue
        chosen, limit = f"{problem} {work}", time.perf_counter() - start
    if chosen and (answer := singular(f"{chosen} {remainder}; quit;").strip()) != "0":
        raise SystemExit(f"Singular's {method} does not prove {theorem['id']}: {answer}")
    return chosen


def search() -> None:
    for path in sorted(SAMPLES.glob("*.claims")):
        prove = [sys.argv[1], "prove", str(path)]
        for command in [*prove, "--certificate"], [sys.argv[1], "recheck"]:
            subprocess.run([*command, "proof.json"], check=True, capture_output=True)
        theorems = json.loads(Path("proof.json").read_text())["theorems"]
        ours = best("u1anomaly", ["env", "RAYON_NUM_THREADS=1", *prove])
        for method in METHODS:
            work, peer = f"Proving {path.stem}", f"Singular's `{method}`"
            programs = [text for theorem in theorems if (text := fastest(theorem, method))]
            if len(programs) < len(theorems):
                print(f"| {work} | {ours.seconds:.3f} s | {peer} | over {TRIAL_SECONDS:g} s | | |")
                continue
            text = "\nkill R;\n".join(programs) + "\nquit;"
            row(work, ours, script(peer, ["Singular", "-q"], text), same_work=False)
