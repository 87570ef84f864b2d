"""Coq proofs about the Python that runs. Start reading at theories/Statements.v."""
