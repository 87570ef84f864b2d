"""The vocabulary of every formula: one run on a normalized problem, symbolic or real."""

from abc import ABC, abstractmethod

from submax_proofs.inductive.logic import Number, Set, Truth, all_of, negation


class Run(ABC):
    """The budget is 1, and every set is a subset of the elements that cost more than 0 and fit."""

    epsilon: Number
    alpha: Number
    is_cardinality: Truth
    is_post_processed: Truth
    """Whether this is a run of Algorithm 2."""

    optimum: Number
    optimal_rest: Set
    optimal_costliest: Set
    """r, a costliest element of an optimal set. `optimal_rest` is the remainder of that set."""

    head: Set
    pivot: Set
    tail: Set
    """What Algorithm 4 keeps, split at the element that leaves less than one budget after it."""
    estimate: Number
    """Γ."""
    final: Set
    """S_ℓ."""
    last_threshold: Number
    """The τ that ends the passes."""
    last_limit: Number
    """The limit that ends the snapshots."""
    best_snapshot: Number
    """The largest f(S^(i)+)."""
    returned_prefix: Set
    returned_extra: Set
    """The set that is returned, as some S_h and whatever is added to it."""

    @abstractmethod
    def f(self, elements: Set) -> Number:
        """Return the value of a set."""

    @abstractmethod
    def c(self, elements: Set) -> Number:
        """Return the cost of a set."""

    @abstractmethod
    def top_cost(self, elements: Set) -> Number:
        """Return the largest cost of one element of the set, or 0 if it has none."""

    @abstractmethod
    def exp(self, exponent: Number) -> Number:
        """Return e to a power."""

    @abstractmethod
    def is_element(self, u: Set) -> Truth:
        """Tell whether the set has exactly one element."""

    @abstractmethod
    def is_within(self, inner: Set, outer: Set) -> Truth:
        """Tell whether inner ⊆ outer."""

    @abstractmethod
    def is_pick(self, chosen: Set, u: Set) -> Truth:
        """Tell whether these are S_h and u_{h+1} of Algorithm 1, for some h."""

    @abstractmethod
    def threshold_at(self, u: Set) -> Number:
        """Return τ at the moment that u is picked, or any number if it never is."""

    @abstractmethod
    def met_before(self, u: Set, rival: Set) -> Set:
        """Return the part of the rival that a scan passes before the element u."""

    @abstractmethod
    def reaches(self, loop: str, state: tuple[object, ...]) -> Truth:
        """Tell whether the loop of that name is ever in this state."""

    @property
    def kept(self) -> Set:
        return self.head | self.pivot | self.tail

    @property
    def returned(self) -> Set:
        return self.returned_prefix | self.returned_extra

    @property
    def answer(self) -> Number:
        return self.f(self.returned)

    @property
    def optimal(self) -> Set:
        return self.optimal_rest | self.optimal_costliest

    def gain(self, elements: Set, chosen: Set) -> Number:
        """Return f(elements | chosen)."""
        return self.f(chosen | elements) - self.f(chosen)

    def is_new(self, u: Set, chosen: Set) -> Truth:
        """Tell whether u is an element outside the set."""
        return all_of(self.is_element(u), negation(self.is_within(u, chosen)))

    def each_fits(self, elements: Set, chosen: Set) -> Truth:
        """Tell whether the elements fit beside the chosen set, one at a time."""
        return self.c(chosen) + self.top_cost(elements) <= 1

    def is_feasible_split(self, rest: Set, r: Set) -> Truth:
        """Tell whether T = rest + r is feasible, and r is a costliest element of it."""
        return all_of(self.is_new(r, rest), self.top_cost(rest) <= self.c(r), self.c(rest | r) <= 1)

    def is_optimal_split(self, rest: Set, r: Set) -> Truth:
        """Tell whether that T is also optimal."""
        return all_of(self.is_feasible_split(rest, r), self.f(rest | r) == self.optimum)
