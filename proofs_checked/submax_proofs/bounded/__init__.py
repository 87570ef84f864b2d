"""Proofs for every submodular function on a small ground set.

The plain algorithms run on unknown values. With costs and ε fixed each branch is a linear
inequality, so Z3 can list every path, and decide the lemma checkers' obligations on each.
"""
