"""The constraints of Section 5: independence systems, and their intersection with knapsacks."""
