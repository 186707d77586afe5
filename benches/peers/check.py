"""Reading our own census back, beside the time that writing it takes."""

import subprocess
import sys
from pathlib import Path

from measure import best, row

SETS = 691_341


def check_file() -> None:
    """The target is a ratio of times of 1/3. A quarter of the list shows that memory stays put."""
    u1anomaly = sys.argv[1]
    job = "enumerate --n 11 --max-charge 32 --format jsonl --output sets --threads 2"
    writing = best("ourselves, writing the list", [u1anomaly, *job.split()])

    def command(name: str) -> list[str]:
        return [u1anomaly, "check", "--file", name, "--output", "report", "--threads", "2"]

    checking = best("u1anomaly", command("sets"))
    summary = Path("report").read_text().splitlines()[-1]
    if summary != f"{SETS} sets: {SETS} primitive, {SETS} with k and l confirmed":
        raise SystemExit(f"check says: {summary}")
    work = "`check --file`, n = 11 up to 32, 2 threads"
    row(work, checking, writing, same_work=False)

    with Path("part").open("wb") as part:
        subprocess.run(["head", "-n", str(SETS // 4), "sets"], stdout=part, check=True)
    row(work, checking, best("ourselves, on a quarter of it", command("part")), same_work=False)
