"""The options of a search for a model, each beside the plainer census that it builds on."""

import sys
from pathlib import Path

from measure import HERE, Run, best, row

MODELS = HERE.parents[1] / "tests" / "samples" / "models"
SINGLETS, SCALAR = (MODELS / "b-minus-l-singlets.toml").read_text().split("[scalars]")
MOST = 8
BOUNDS = "--max-charge 15 --denominator 3"


def counted(name: str, model: str, flags: str) -> tuple[Run, int]:
    Path("model.toml").write_text(model)
    job = f"enumerate --model model.toml {flags} --count --threads 1 --output count"
    return best(name, [sys.argv[1], *job.split()]), int(Path("count").read_text())


def singlets(copies: str) -> str:
    return SINGLETS.replace('"0..5"', copies)


def completions() -> None:
    """The targets are ratios of times of 0.67 for a range, and of 0.33 for masses."""
    ranged, _ = counted("a range", singlets(f'"0..{MOST}"'), BOUNDS)
    fixed = [counted("fixed", singlets(str(n)), BOUNDS)[0] for n in range(1, MOST + 1)]
    seconds, megabytes = sum(run.seconds for run in fixed), max(run.megabytes for run in fixed)
    each = Run("ourselves, each content in turn", seconds, megabytes, "")
    row(f"B − L with 0..{MOST} singlets, in thirds up to 15", ranged, each, same_work=False)

    two_scalars = "[scalars]" + SCALAR.replace("S = {", "S = { copies = 2,")
    flags = f"{BOUNDS} --massive --max-scalar-charge 30"
    massive, _ = counted("masses", singlets(f'"0..{MOST}"') + two_scalars, flags)
    ranged.name = "ourselves, without scalars"
    row("The same, `--massive` with two unknown scalars", massive, ranged, same_work=False)

    flags = "--max-charge 3 --denominator 2 --fewest --massive"
    fewest, found = counted("fewest", (MODELS / "baryon-number.toml").read_text(), flags)
    if found != 1:
        raise SystemExit(f"baryon number has {found} smallest completions, not 1")
    start = best("ourselves, `--version`", [sys.argv[1], "--version"])
    row("The fewest fermions for baryon number", fewest, start, same_work=False)
