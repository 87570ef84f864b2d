"""Proofs for every n: loop invariants that Z3 discharges, and that real traces must satisfy.

`steps` models the algorithms, `facts` states the mathematics, and `proofs` derives the rest.
"""
