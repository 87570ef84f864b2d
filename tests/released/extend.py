"""Add what is new to the record: `cd tests && python -m released.extend`.

It never removes or changes an entry, and records nothing while a recorded entry is broken.
"""

import sys

from released import files, names, options, outputs, picks, record
from released.storing import store_missing

PARTS = {"names": names, "options": options, "outputs": outputs, "picks": picks, "files": files}


def extend(observed):
    """Add each part's observations to its record, unless there are breaches. Return those."""
    recorded = {part: record.read(part) for part in observed}
    found = record.breaches(recorded, observed)
    if not found:
        for part, entries in record.extended(recorded, observed).items():
            record.write(part, entries)
    return found


if __name__ == "__main__":
    store_missing()
    if found := extend({part: module.observe() for part, module in PARTS.items()}):
        sys.exit("\n".join(["Nothing was recorded, because these no longer hold:", *found]))
