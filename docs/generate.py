"""Rewrite the parts of the docs that come from the code: `make docs`."""

import json
import re
from collections import defaultdict
from pathlib import Path

import submax
from submax.formats import instance_schema
from submax_proofs.claims import TRIVIAL
from submax_proofs.verification import all_claims

FOLDER = Path(__file__).parent
LETTERS = {
    "coq": "Q",
    "hypothesis": "H",
    "large": "L",
    "crosshair": "C",
    "smt-bounded": "B",
    "smt-inductive": "I",
}


def algorithm_table() -> str:
    methods: dict[str, list[str]] = defaultdict(list)
    for claim in all_claims():
        if TRIVIAL not in claim.scope:
            methods[claim.name].append(LETTERS.get(claim.method, claim.method))
    lines = ["| Name | Rule | Constraint: guarantee | Queries | Checked by |", "|---" * 5 + "|"]
    for row in submax.ALGORITHMS.values():
        name = f"`{row.name}`" + " †" * row.reconstructed
        checks = "<br>".join(
            f"`{claim}` ({', '.join(dict(methods)[claim])})" for claim in row.claims
        )
        lines.append(f"| {name} | {row.summary} | {promises(row)} | {row.query_bound} | {checks} |")
    return "\n".join(lines)


def promises(row: submax.Algorithm) -> str:
    kinds: dict[str, list[str]] = defaultdict(list)
    for kind, guarantee in row.guarantees.items():
        kinds[guarantee.formula].append("unconstrained" if kind == "none" else kind)
    parts = [f"{', '.join(names)}: {formula}" for formula, names in kinds.items()]
    parts += ["in expectation"] * row.randomized
    parts += ["f need not be monotone" + ", if unconstrained" * (len(kinds) > 1)] * bool(
        row.non_monotone
    )
    return "<br>".join(parts)


def main() -> None:
    page = FOLDER / "algorithms.md"
    between = r"(?s)(?<=<!-- table -->\n).*(?=<!-- end of table -->)"
    text = re.sub(between, lambda _: f"\n{algorithm_table()}\n\n", page.read_text("utf-8"))
    page.write_text(text, "utf-8")
    (FOLDER / "instance.schema.json").write_text(json.dumps(instance_schema(), indent=2) + "\n")


if __name__ == "__main__":
    main()
