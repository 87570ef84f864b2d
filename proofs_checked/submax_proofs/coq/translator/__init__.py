"""Translate the plain algorithms into Gallina, and refuse whatever is not understood.

The proofs trust this package and theories/Py.v, which gives the meaning of what it writes.
"""
