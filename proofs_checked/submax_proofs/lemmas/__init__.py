"""The paper's lemmas as functions of an instance and a trace.

They take from the trace only what the algorithm did. Every value is recomputed from the objective,
and no logic is shared with the algorithms.
"""
