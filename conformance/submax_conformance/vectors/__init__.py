"""Test vectors: fixed cases with the reference's answers, for programs that are run offline."""
