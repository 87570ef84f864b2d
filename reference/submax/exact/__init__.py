"""Exact optima: a referee simple enough to trust, and faster searches tested against it."""
