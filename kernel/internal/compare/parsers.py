"""Prints the CPU time, in nanoseconds, that a peer takes to accept a word: parsers.py PEER RULES WORD.

RULES is like "S -> S S | a; A -> b", with a character for each symbol. Making the parser is not timed.
"""

import sys
import time
from collections.abc import Callable

Rules = dict[str, list[list[str]]]


def earley(rules: Rules) -> Callable[[str], object]:
    """Lark's Earley parser in its cheapest form: with a plain lexer, and no tree made from the forest."""
    import lark

    def spelled(body: list[str]) -> str:
        return " ".join(symbol.lower() if symbol in rules else f'"{symbol}"' for symbol in body)

    text = "\n".join(f"{head.lower()}: " + " | ".join(map(spelled, bodies)) for head, bodies in rules.items())
    return lark.Lark(text, start=next(iter(rules)).lower(), parser="earley", lexer="basic", ambiguity="forest").parse


def cyk(rules: Rules) -> Callable[[str], object]:
    from pyformlang.cfg import CFG, Variable

    text = "\n".join(f"{head} -> " + " | ".join(map(" ".join, bodies)) for head, bodies in rules.items())
    grammar = CFG.from_text(text, start_symbol=Variable(next(iter(rules))))
    grammar.to_normal_form()  # which it keeps
    return grammar.contains


def main(peer: str, source: str, word: str) -> None:
    rules = {}
    for rule in source.split(";"):
        head, bodies = rule.split("->")
        rules[head.strip()] = [body.split() for body in bodies.split("|")]
    accepts = {"lark": earley, "pyformlang": cyk}[peer](rules)
    start = time.process_time_ns()
    if not accepts(word):
        sys.exit(f"{peer} rejects the word")
    print(time.process_time_ns() - start)


if __name__ == "__main__":
    main(*sys.argv[1:])
