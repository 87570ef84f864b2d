"""Instances built to expose one kind of fault each. Uniform random ones miss most real bugs."""
