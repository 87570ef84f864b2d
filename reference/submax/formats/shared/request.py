"""What the user says about a file, beyond its format."""

from collections.abc import Sequence
from dataclasses import dataclass, fields


@dataclass(frozen=True)
class Request:
    """The options of `load` that a reader needs."""

    objective: str | None = None
    has_budget: bool = False
    features: str | Sequence[str | int] | None = None
    cost: str | int | None = None
    label: str | int | None = None
    group: str | int | None = None
    metric: str | None = None
    clients: int | str | None = None
    header: bool | None = None
    separator: str | None = None

    @property
    def table_options(self) -> list[str]:
        """The options given that only a table takes."""
        names = (field.name for field in fields(self)[2:])
        return [name for name in names if getattr(self, name) is not None]

    @property
    def column_names(self) -> list[str]:
        """Every word that may name a column."""
        features = self.features or []
        words = [features, *features.split(",")] if isinstance(features, str) else features
        return [str(word) for word in (*words, self.cost, self.label, self.group) if word]
