"""What each column of a table is for."""

import re
from dataclasses import dataclass

from submax.basics.errors import InputError
from submax.formats.shared.document import Request
from submax.formats.tables.sheet import Sheet, folded

_LABELS = ("label", "name", "title")
# Numbers under these names say something about a row, but not where it lies.
_NOT_FEATURES = (*_LABELS, "cost", "group", "class", "target", "cluster", "date", "timestamp")
_IDENTIFIER = re.compile(
    r"(?i:id|idx|index|row|no\.?|nr\.?|#|unnamed: ?0(?:\.\d+)?|.*[_ .]id)|.*[a-z]I[dD]"
)
_FEWEST_COUNTED_ROWS = 5


@dataclass(frozen=True)
class Roles:
    features: list[int]
    cost: int | None
    label: int | None
    group: int | None

    def notes(self, sheet: Sheet) -> list[tuple[str, str]]:
        """Account for every column."""
        single = {"cost column": self.cost, "label column": self.label, "group column": self.group}
        used = {*self.features, *single.values()}
        roles = {"features": self.features}
        roles |= {role: [at] for role, at in single.items() if at is not None}
        roles |= {"not used": [at for at in range(len(sheet.names)) if at not in used]}
        return [(role, sheet.titles(columns)) for role, columns in roles.items() if columns]


def assign_roles(sheet: Sheet, request: Request) -> Roles:
    """Follow the request, and choose for whatever it leaves open."""
    cost, label, group = (
        None if (wanted := getattr(request, option)) is None else sheet.column(wanted, option)
        for option in ("cost", "label", "group")
    )
    names = list(map(folded, sheet.names))
    if cost is None and request.has_budget and "cost" in names:
        cost = sheet.column("cost", "cost")
    free = [at for at in range(len(names)) if at not in (cost, label, group)]
    is_open = request.features is None
    identifiers = [at for at in free if (is_open or any(sheet.names)) and _is_identifier(sheet, at)]
    if request.features is not None:
        features = sheet.columns(request.features, "features")
    else:
        numeric = [at for at in free if sheet.is_numeric[at] and at not in identifiers]
        features = [at for at in numeric if names[at] not in _NOT_FEATURES]
        if not features:
            raise InputError(
                "no column holds features, as numbers; name some with --features, "
                "or pass --format text for one document a line"
            )
    if label is None:
        spare = [at for at in free if at not in features]
        texts = [at for at in spare if not sheet.is_numeric[at] and any(sheet.texts(at))]
        texts.sort(key=lambda at: -len(set(sheet.texts(at))))
        named = [at for at in spare if names[at] in _LABELS]
        named.sort(key=lambda at: -len(set(sheet.texts(at))))
        label = next(iter([*named, *texts, *(at for at in identifiers if at in spare)]), None)
    return Roles(features, cost, label, group)


def _is_identifier(sheet: Sheet, column: int) -> bool:
    if name := sheet.names[column]:
        return _IDENTIFIER.fullmatch(name) is not None
    if column or len(sheet.names) == 1:
        return False
    if any(sheet.names):  # pandas and R leave their index without a name.
        return True
    texts = sheet.texts(0)
    counts = [list(map(str, range(first, first + len(texts)))) for first in (0, 1)]
    if len(texts) < _FEWEST_COUNTED_ROWS or texts not in counts or sum(sheet.is_numeric) < 2:
        return False
    raise InputError(
        f"{sheet.place(0)}: column 1 counts the rows, so it may be a label or a feature; "
        f"pass --label 1, or --features 1-{len(sheet.names)}"
    )
