"""What a part of a run saw. Tallies add up to the same total in any order."""

from collections import Counter
from dataclasses import dataclass, field

from submax_conformance.claims.findings import Finding
from submax_conformance.instances.sketch import ENUMERATION_LIMIT, Sketch
from submax_conformance.search.shrinking import complexity
from submax_conformance.verdicts.trial import Trial


@dataclass(frozen=True)
class Witness:
    """A failure, and where it was seen."""

    finding: Finding
    sketch: Sketch
    family: str
    index: int

    def rank(self) -> tuple[object, ...]:
        return complexity(self.sketch), self.index


@dataclass
class Tally:
    families: Counter[str] = field(default_factory=Counter)
    """Cases sent, by where they came from."""
    answered: Counter[str] = field(default_factory=Counter)
    """Cases not declined, by kind of objective."""
    declined: Counter[str] = field(default_factory=Counter)
    counts: Counter[str] = field(default_factory=Counter)
    """Cases that failed, by kind of failure."""
    witnesses: dict[str, Witness] = field(default_factory=dict)
    worst: dict[str, tuple[float, int, Sketch]] = field(default_factory=dict)
    """For each family, the lowest ratio, its index in the run, and the sketch."""
    largest: int = 0
    orders: int = 0
    too_slow: int | None = None
    """If the program is too slow for large cases: the size up to which it is quick."""

    def record(self, trial: Trial, sketch: Sketch, family: str, index: int, source: str) -> None:
        self.families[source] += 1
        if trial.declined is not None:
            self.declined[trial.declined] += 1
            return
        self.answered[sketch.kind] += 1
        self.largest = max(self.largest, sketch.n)
        self.orders += trial.had_order
        self.counts.update({finding.kind for finding in trial.findings})
        for finding in trial.findings:
            self._keep(Witness(finding, sketch, source, index))
        if trial.ratio is not None:
            self._lower(family, (trial.ratio, index, sketch))

    def absorb(self, other: "Tally") -> None:
        for name in ("families", "answered", "declined", "counts"):
            getattr(self, name).update(getattr(other, name))
        for witness in other.witnesses.values():
            self._keep(witness)
        for family, low in other.worst.items():
            self._lower(family, low)
        self.largest = max(self.largest, other.largest)
        self.orders += other.orders
        self.too_slow = min(filter(None, [self.too_slow, other.too_slow]), default=None)

    def origins(self) -> dict[str, tuple[float, Sketch]]:
        """Return where climbs may start."""
        return {
            family: (ratio, sketch)
            for family, (ratio, _, sketch) in self.worst.items()
            if 0 < sketch.n <= ENUMERATION_LIMIT
        }

    def _keep(self, witness: Witness) -> None:
        known = self.witnesses.get(witness.finding.kind, witness)
        self.witnesses[witness.finding.kind] = min(known, witness, key=Witness.rank)

    def _lower(self, family: str, low: tuple[float, int, Sketch]) -> None:
        if family not in self.worst or low[:2] < self.worst[family][:2]:
            self.worst[family] = low
