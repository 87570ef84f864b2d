"""Rewrite Generated.v from the Python. `make coq` then checks the proofs."""

import sys

from submax_proofs.coq.generation import GENERATED, generate
from submax_proofs.coq.translator.program import TranslationError

try:
    GENERATED.write_text(generate(), "utf-8")
except TranslationError as error:
    sys.exit(str(error))
