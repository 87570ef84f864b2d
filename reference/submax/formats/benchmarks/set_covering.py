"""The two set-covering formats of the OR-Library. Columns are the elements; rows are covered."""

from submax.formats.shared.document import Contents, Document
from submax.formats.shared.messages import counted
from submax.objectives.coverage import Coverage


def read_orlib(document: Document) -> Contents:
    """Read: rows, columns, the column costs, then for each row a count and its columns."""
    numbers = document.numbers()
    rows, columns = numbers.count("the number of rows"), numbers.count("the number of columns")
    costs = numbers.take(columns, "the column costs")
    sets: list[list[int]] = [[] for _ in costs]
    for row in range(rows):
        for column in numbers.indices(columns, f"the columns of row {row + 1}"):
            sets[column].append(row)
    numbers.finish(f"the {counted(rows, 'row')} announced")
    return Contents(Coverage(sets), costs)


def read_rail(document: Document) -> Contents:
    """Read: rows, columns, then for each column its cost, a count and its rows."""
    numbers = document.numbers()
    rows, columns = numbers.count("the number of rows"), numbers.count("the number of columns")
    costs, sets = [], []
    for column in range(1, columns + 1):
        costs += numbers.take(1, f"the cost of column {column}")
        sets.append(numbers.indices(rows, f"the rows of column {column}"))
    numbers.finish(f"the {counted(columns, 'column')} announced")
    return Contents(Coverage(sets), costs)
