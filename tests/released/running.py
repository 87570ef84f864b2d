"""Run `submax` in this process, which saves starting Python some thirty times."""

import io
import json
import os
import runpy
import sys
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import replace
from unittest import mock

import submax
from submax_proofs.sampled_claims import SAMPLED_CLAIMS


def run(*arguments):
    """Return the exit code and the standard output."""
    output, code, digits = io.StringIO(), 0, sys.get_int_max_str_digits()
    with (
        mock.patch.object(sys, "argv", ["submax", *map(str, arguments)]),
        mock.patch.dict(os.environ),
        redirect_stdout(output),
        redirect_stderr(io.StringIO()),
    ):
        try:
            runpy.run_module("submax_cli", run_name="__main__")
        except SystemExit as stop:
            code = stop.code or 0
        finally:
            sys.set_int_max_str_digits(digits)
    return code, output.getvalue()


def run_json(*arguments):
    code, output = run(*arguments, "--json")
    return code, json.loads(output)


def too_many_queries():
    """Make `submax.solve` report a billion queries, to show what is printed about a violation."""
    solve = submax.solve

    def overcounting(*arguments, **options):
        result = solve(*arguments, **options)
        return replace(result, trace=replace(result.trace, queries=10**9))

    return mock.patch.object(submax, "solve", overcounting)


def sampled_rows_only():
    """Spare `submax verify` Coq and the large tier, whose rows print no key of their own."""
    return mock.patch("submax_cli.verify.all_claims", return_value=list(SAMPLED_CLAIMS))
