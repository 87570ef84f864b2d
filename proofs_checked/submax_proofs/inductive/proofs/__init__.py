"""The invariants and theorems. Each is followed by the premises from which Z3 must derive it."""
