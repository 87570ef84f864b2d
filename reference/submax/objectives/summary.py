"""What is left of a large objective in a pickle."""

import pickle
from collections.abc import Iterable
from typing import NoReturn

from submax.basics.errors import InputError
from submax.basics.numbers import Value
from submax.objectives.base import Objective
from submax.objectives.point_location import CloudFacilityLocation
from submax.objectives.service import Service

_SMALL_BYTES = 2**18


class Summary(Objective):
    """It knows the chosen set's value and distances, and nothing of other sets."""

    def __init__(self, objective: Objective, elements: list[int]) -> None:
        self.n, self._is_exact, self._elements = objective.n, objective.is_exact, set(elements)
        self._known_value = objective.value(elements)
        self._service: tuple[float, list[int]] | None = None
        if isinstance(objective, Service):
            self.description = objective.description
            self._service = objective.mean_distance(elements), objective.unserved(elements)

    @property
    def is_exact(self) -> bool:
        return self._is_exact

    def mean_distance(self, elements: Iterable[int]) -> float:
        """Return the mean distance to the chosen set."""
        return self._service_of(elements)[0]

    def unserved(self, elements: Iterable[int]) -> list[int]:
        """Return the clients that have no route to the chosen set."""
        return self._service_of(elements)[1]

    def _service_of(self, elements: Iterable[int]) -> tuple[float, list[int]]:
        is_known = set(elements) == self._elements
        return self._service if is_known and self._service else self._refuse()

    def _value(self, elements: list[int]) -> Value:
        return self._known_value if set(elements) == self._elements else self._refuse()

    def _refuse(self) -> NoReturn:
        raise InputError("objective: a pickled Selector knows only its chosen set; fit it again")

    as_exact = _empty_selection = _refuse


def is_small(objective: Objective) -> bool:
    """Say whether the objective pickles to little. Its arrays are measured, not copied."""
    if isinstance(objective, CloudFacilityLocation):
        return False
    buffers: list[pickle.PickleBuffer] = []
    try:
        size = len(pickle.dumps(objective, protocol=5, buffer_callback=buffers.append))
    except (pickle.PicklingError, AttributeError):  # Its metric may be a lambda.
        return False
    return size + sum(buffer.raw().nbytes for buffer in buffers) <= _SMALL_BYTES
