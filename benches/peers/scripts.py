"""Programs that expand the cubic in FORM and in Singular."""

from sympy import symbols

from construction import cancelling_order, sets


def vectorlike_sets(n: int) -> tuple[str, list[tuple[str, str]]]:
    """The variables, and the two sets entry by entry."""
    parameters = list(symbols(f"x1:{n - 1}"))
    pairs = zip(*sets(n, parameters), strict=True)
    return ",".join(map(str, parameters)), [(f"({x})", f"({y})") for x, y in pairs]


def definitions(pairs: list[tuple[str, str]]) -> list[tuple[str, str]]:
    s_plus = "+".join(f"{x}*{y}^2" for x, y in pairs)
    s_minus = "-(" + "+".join(f"{x}^2*{y}" for x, y in pairs) + ")"
    return [("Sp", s_plus), ("Sm", s_minus)]


def form_cubic(n: int) -> str:
    """FORM raises a dollar variable to a power by the multinomial theorem."""
    variables, pairs = vectorlike_sets(n)
    lines = ["#-", "Off statistics;", f"Symbols {variables};"]
    lines += [f"#${name} = {value};" for name, value in definitions(pairs)]
    lines += [f"#$z{i} = $Sp*{x} + $Sm*{y};" for i, (x, y) in enumerate(pairs)]
    # One term for each charge lets the threaded version share them out.
    lines += ["CFunction cube;", "Local total = " + "+".join(f"cube({i})" for i in range(n)) + ";"]
    lines += [".sort", *(f"id cube({i}) = $z{i}^3;" for i in range(n)), ".sort"]
    lines += ["#if termsin(total) == 0", '#write "zero=True"', "#endif", ".end"]
    return "\n".join(lines) + "\n"


def singular_cubic(n: int) -> str:
    variables, pairs = vectorlike_sets(n)
    # A small bound on exponents packs the monomials tightly.
    lines = [f"ring R = 0, ({variables}), (lp, L(15));", "poly total = 0;", "poly z;"]
    lines += [f"poly {name} = {value};" for name, value in definitions(pairs)]
    for i in cancelling_order(n):
        lines.append(f"z = Sp*{pairs[i][0]} + Sm*{pairs[i][1]}; total = total + z^3;")
    lines += ['if (total == 0) { print("zero=True"); }', "quit;"]
    return "\n".join(lines) + "\n"
