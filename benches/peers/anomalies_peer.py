"""Times the `anomalies` package on seeded parameter points for n = 12. Usage: ... POINTS."""

import random
import sys
import time

from anomalies import anomaly


def main() -> None:
    generator = random.Random(1905)
    points = [generator.choices(range(-9, 10), k=10) for _ in range(int(sys.argv[1]))]
    start = time.perf_counter()
    for point in points:
        anomaly.free(point[:5], point[5:])
    print(f"seconds={time.perf_counter() - start}")


if __name__ == "__main__":
    main()
