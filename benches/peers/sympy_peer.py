"""The benchmark's jobs in SymPy, on its sparse rings, which are its fastest polynomials.

Usage: sympy_peer.py cubic N, or sympy_peer.py verify 6.
"""

import sys
import time
from typing import Any

from sympy import QQ, ZZ, ring

from construction import cancelling_order, inverse, merge, sets, sparse_index


def generators(count: int, domain: Any = ZZ) -> list[Any]:
    return list(ring(f"x:{count}", domain)[1:])


def cubic(n: int) -> bool:
    _, _, z = merge(*sets(n, generators(n - 2)))
    return bool(sum(z[i] ** 3 for i in cancelling_order(n)) == 0)


def verify_six() -> bool:
    """The nine checks of `verify --n 6`."""
    k1, k2, l1, l2 = parameters = generators(4)
    x, y = sets(6, parameters)
    sp, sm, z = merge(x, y)
    listed = [l1 * sp, k1 * sp, k2 * sp + l1 * sm, l2 * sm - l1 * sp]
    listed += [-k1 * sp - l1 * sm, -k2 * sp - l2 * sm]
    gap, shift = k2 - k1, l1 + k2
    quartics = [
        l1 * (l1**2 * gap - l2**2 * shift),
        k1 * (l1**2 * gap - l2**2 * shift),
        -(l1**2) * k1 * gap - l2 * shift * (l1**2 - l1 * k2 + k2 * l2),
        l2**2 * k2 * shift - l1 * gap * (l1**2 + k1 * l2 + k2 * l2),
        l1**2 * k2 * gap + l2 * shift * (l1**2 - l1 * k2 + k1 * l2),
        l1 * (l2**2 * shift + gap * (k2 * l2 - l1 * k2 + k1 * l2)),
    ]
    ratios = [
        k1 * z[0] - l1 * z[1],
        gap * z[0] - l1 * (z[2] + z[4]),
        (l2 - l1) * (z[1] + z[4]) - l1 * (z[2] + z[5]),
        sm * z[0] + sp * (z[1] + z[4]),
    ]
    q = generators(5, QQ)
    q.insert(sparse_index(6), -sum(q))
    a, at_inverse = inverse(q)
    _, sm_q, z_q = merge(*sets(6, at_inverse))
    cubes = sum(charge**3 for charge in q)
    return all(
        [
            all(v.count(entry) == v.count(-entry) for v in (x, y) for entry in v),
            all(sum(exponents) == 4 for charge in z for exponents in charge.monoms()),
            sp == gap * l1**2 - shift * l2**2,
            sm == k1**2 * l1 + k2**2 * (l2 - l1) - l1**2 * l2,
            z == listed == quartics,
            sum(z) == 0,
            sum(charge**3 for charge in z) == 0,
            not any(ratios),
            not any((z_q[i] + a * sm_q * q[i]) % cubes for i in range(6)),
        ]
    )


def main() -> None:
    job, size = sys.argv[1:]
    if job == "verify":
        # The whole process is timed from outside.
        print(f"zero={verify_six()}")
    else:
        start = time.perf_counter()
        zero = cubic(int(size))
        print(f"seconds={time.perf_counter() - start} zero={zero}")


if __name__ == "__main__":
    main()
