"""Run CrossHair on one contract, in this process, and count what it explored."""

from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from unittest.mock import patch

from crosshair.core import ConditionCheckable
from crosshair.core_and_libs import analyze_function
from crosshair.enforce import EnforcedConditions
from crosshair.options import AnalysisKind, AnalysisOptionSet
from crosshair.statespace import AnalysisMessage, MessageType

from submax_proofs.claims import Status

# Both are CPU time, and far above any need, so that a busy machine changes no verdict. CrossHair
# also gives each solver call half the path's seconds by the clock; a call takes milliseconds.
_CONTRACT_SECONDS = 3600.0
_PATH_SECONDS = 600.0


@dataclass(frozen=True)
class Analysis:
    """What CrossHair found."""

    status: Status
    paths: int
    active_paths: int
    """The paths that met the precondition and reached the postcondition."""
    detail: str


def analyze(contract: Callable[..., object], path_limit: int) -> Analysis:
    """Explore the contract until it is confirmed or refuted, or `path_limit` paths are spent."""
    counts: Counter[str] = Counter()
    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.PEP316],
        max_iterations=path_limit,
        max_uninteresting_iterations=0,  # No limit: a proof needs the dull paths too.
        per_condition_timeout=_CONTRACT_SECONDS,
        per_path_timeout=_PATH_SECONDS,
        stats=counts,
    )
    match analyze_function(contract, options):
        # Where `post:` is missing, CrossHair supplies one that has no source and always holds.
        case [ConditionCheckable() as checkable] if checkable.conditions.post[0].expr_source:
            with _without_inner_contracts():
                messages = list(_counting_arrivals(checkable, counts).analyze())
        case _:
            return Analysis("unknown", 0, 0, "a contract needs exactly one well-formed `post:`")
    status = _status(messages, is_exhausted=counts["exhaustion"] > 0)
    # A returned trace would bury the call that reproduces it.
    detail = "; ".join(message.message.partition(" (which returns")[0] for message in messages)
    return Analysis(status, counts["num_paths"], counts["arrivals"], detail)


def _without_inner_contracts() -> AbstractContextManager[object]:
    """Stop CrossHair from searching every callee for a contract of its own.

    The search takes most of the time, and would drop a path on which an inner contract failed.
    """
    return patch.object(EnforcedConditions, "enabled_enforcement", nullcontext)


def _counting_arrivals(checkable: ConditionCheckable, counts: Counter[str]) -> ConditionCheckable:
    """Count each path that reaches the postcondition."""
    (postcondition,) = checkable.conditions.post

    def evaluate(bindings: Mapping[str, object]) -> bool:
        assert postcondition.evaluate is not None
        counts["arrivals"] += 1
        return postcondition.evaluate(bindings)

    counted = replace(postcondition, evaluate=evaluate)
    return replace(checkable, conditions=replace(checkable.conditions, post=[counted]))


def _status(messages: list[AnalysisMessage], is_exhausted: bool) -> Status:
    states = {message.state for message in messages}
    if states == {MessageType.CONFIRMED}:
        return "proved"
    if states & {MessageType.POST_FAIL, MessageType.POST_ERR, MessageType.EXEC_ERR}:
        return "violated"
    # CrossHair says the same of a precondition when it only ran out of paths before meeting it.
    if MessageType.PRE_UNSAT in states and is_exhausted:
        return "vacuous"
    return "unknown"
