"""Every buggy program, with the claim that it breaks and the kind of failure to expect."""

from conformance.programs import buggy_cardinality, buggy_knapsack, buggy_process

BUGS = [*buggy_cardinality.BUGS, *buggy_knapsack.BUGS, *buggy_process.BUGS]
