"""The construction of arXiv:1905.13729 over any ring, for the peers."""

from itertools import accumulate
from typing import Any


def sets(n: int, parameters: list[Any]) -> tuple[list[Any], list[Any]]:
    """The vectorlike sets of eq. (8) or (18). `parameters` is k, then l."""
    m = n // 2 - 1
    k, ell = parameters[:-m], parameters[-m:]
    zero = 0 * k[0]

    def minus(values: list[Any]) -> list[Any]:
        return [-value for value in values]

    if n % 2 == 0:
        half = [ell[0], *k]
        return half + minus(half), [zero, zero, *ell, *minus(ell)]
    half = [*ell, k[0]]
    return [zero, *k, *minus(k)], [*half, zero, *minus(half)]


def merge(x: list[Any], y: list[Any]) -> tuple[Any, Any, list[Any]]:
    """S+, S- and the charges of eq. (6)."""
    pairs = list(zip(x, y, strict=True))
    products = [a * b for a, b in pairs]
    s_plus = sum(ab * b for ab, b in zip(products, y, strict=True))
    s_minus = -sum(ab * a for ab, a in zip(products, x, strict=True))
    return s_plus, s_minus, [s_plus * a + s_minus * b for a, b in pairs]


def inverse(charges: list[Any]) -> tuple[Any, list[Any]]:
    """The factor a in z = -a S- q, and the parameters of eq. (13) or (22)."""
    n, m = len(charges), len(charges) // 2 - 1
    q = dict(enumerate(charges, 1))
    if n % 2 == 0:
        a, b = q[1], q[2] + q[m + 3]
        k_steps = [q[2], *(q[i + 1] + q[m + i + 1] for i in range(2, m + 1))]
        l_steps = [q[i + 1] + q[m + i + 2] for i in range(1, m + 1)]
    else:
        a, b = q[1] + q[m + 3], q[m + 2] + q[n]
        k_steps = [q[i] + q[m + i + 2] for i in range(1, m + 2)]
        l_steps = [-q[1], *(-q[i] - q[m + i + 1] for i in range(2, m + 1))]
    return a, [b * s for s in accumulate(k_steps)] + [a * s for s in accumulate(l_steps)]


def sparse_index(n: int) -> int:
    """Which charge to eliminate with the linear equation, from 0: one that the inverse never
    uses, so that the parameters stay sparse."""
    return n // 2 if n % 2 == 0 else n // 2 - 1


def cancelling_order(n: int) -> list[int]:
    """The charges, from 0, with those that share a parameter side by side, so that a running
    sum of cubes stays small."""
    half = n // 2
    return sorted(range(n), key=lambda i: 2 * i if i < half + n % 2 else 2 * (i - half) + 1)
