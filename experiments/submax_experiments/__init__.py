"""The paper's applications, and the experiments that `submax reproduce` runs on them."""

__all__: list[str] = []
