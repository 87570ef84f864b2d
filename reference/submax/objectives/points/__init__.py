"""Rows of features, the distances between them, and similarities that need no n × n matrix."""

from submax.objectives.points.rows import METRICS, Points

__all__ = ["METRICS", "Points"]
