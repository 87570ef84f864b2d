"""Pre- and postconditions on the plain algorithms, proved by CrossHair on symbolic integers.

A contract is a function that calls the real code, with `pre:` and `post:` lines in its docstring.
`submax verify --only crosshair` checks them all. CrossHair's own command works too:

    crosshair check --report_all --per_condition_timeout=600 submax_proofs.contracts.algorithms

Three rules keep a contract sound and quick:

- A contract never calls another. `crosshair check` drops a path on which the inner one fails.
- Conditions use `all` and `any`, which become one formula. `max`, `and` and `if` split the path.
- Either the values or the costs are symbolic. Their product would be nonlinear, and a solver may
  never finish on that.
"""
