"""What a part of a run saw. Tallies add up to the same total in any order."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from submax_conformance.claims.findings import Finding
from submax_conformance.families.catalogue import FAMILIES
from submax_conformance.instances.assumptions import broken_by
from submax_conformance.instances.cases import case_of
from submax_conformance.instances.sketch import ENUMERATION_LIMIT, Sketch
from submax_conformance.search.recall import Memory
from submax_conformance.search.shrinking import complexity
from submax_conformance.verdicts.trial import Trial

_MOST_CELLS_EXAMINED = 10_000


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
    broken: defaultdict[str, set[frozenset[str]]] = field(default_factory=lambda: defaultdict(set))
    """By kind of failure: the assumptions that each small failing case breaks."""
    sources: defaultdict[str, set[tuple[str, str]]] = field(
        default_factory=lambda: defaultdict(set)
    )
    """By kind of failure: the family and the objective of each failing case."""
    memories: list[Memory] = field(default_factory=list)
    largest: int = 0
    most_picks: int = 0
    changed_input: int = 0
    too_close: int = 0
    near_miss: tuple[int, int, Sketch, str] | None = None
    """The largest case that was too close to call, whose ratio varies least: n, index, family."""
    ladder_seconds: float = 0
    is_cut_short: bool = False
    """A ladder stopped early, because the program was slow."""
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
        self.changed_input += bool(trial.changed_input)
        self.too_close += trial.too_close
        if trial.too_close:
            self._suspect((sketch.n, index, sketch, source))
        is_counted = sketch.constraint == "cardinality"
        picks = min(sketch.budget, sketch.n) if is_counted else len(trial.elements or ())
        self.most_picks = max(self.most_picks, picks)
        self.note_findings(trial, sketch, family, index, source)
        if trial.ratio is not None:
            self._lower(family, (trial.ratio, index, sketch))

    def note_findings(
        self, trial: Trial, sketch: Sketch, family: str, index: int, source: str
    ) -> None:
        self.counts.update({finding.kind for finding in trial.findings})
        for finding in trial.findings:
            self._keep(Witness(finding, sketch, source, index))
            self.sources[finding.kind].add((family, sketch.kind))
            if sketch.cells <= _MOST_CELLS_EXAMINED:
                self.broken[finding.kind].add(broken_by(case_of(sketch).document))

    def absorb(self, other: "Tally") -> None:
        for name in ("families", "answered", "declined", "counts"):
            getattr(self, name).update(getattr(other, name))
        for witness in other.witnesses.values():
            self._keep(witness)
        for family, low in other.worst.items():
            self._lower(family, low)
        self.largest = max(self.largest, other.largest)
        self.most_picks = max(self.most_picks, other.most_picks)
        for name in ("orders", "changed_input", "too_close", "ladder_seconds"):
            setattr(self, name, getattr(self, name) + getattr(other, name))
        for kind in other.sources:
            self.sources[kind] |= other.sources[kind]
            self.broken[kind] |= other.broken[kind]
        self.memories = sorted([*self.memories, *other.memories], key=lambda memory: memory.index)
        self.is_cut_short |= other.is_cut_short
        if other.near_miss:
            self._suspect(other.near_miss)
        self.too_slow = min(filter(None, [self.too_slow, other.too_slow]), default=None)

    def origins(self) -> dict[str, tuple[float, Sketch]]:
        """Return where climbs may start."""
        return {
            family: (ratio, sketch)
            for family, (ratio, _, sketch) in self.worst.items()
            if 0 < sketch.n <= ENUMERATION_LIMIT and not FAMILIES[family].is_ladder
        }

    def _suspect(self, miss: tuple[int, int, Sketch, str]) -> None:
        self.near_miss = max(self.near_miss or miss, miss, key=lambda each: each[:2])

    def _keep(self, witness: Witness) -> None:
        known = self.witnesses.get(witness.finding.kind, witness)
        self.witnesses[witness.finding.kind] = min(known, witness, key=Witness.rank)

    def _lower(self, family: str, low: tuple[float, int, Sketch]) -> None:
        if family not in self.worst or low[:2] < self.worst[family][:2]:
            self.worst[family] = low
