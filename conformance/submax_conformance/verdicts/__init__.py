"""Judging an answer against what was claimed, and nothing more."""
