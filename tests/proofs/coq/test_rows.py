"""A row says "proved" only for a closed proof of its statement."""

import json
import re
import subprocess

import pytest

from planting import planted
from submax.plain.fast_threshold import fast_threshold
from submax.plain.oracle import CountedSelection
from submax_cli.verify import verify
from submax_proofs.coq import audit, compiler
from submax_proofs.coq.claims import COQ_CLAIMS, CoqClaim, CurrentClaim, TranslationClaim
from submax_proofs.coq.generation import THEORIES

PROVED = [claim for claim in COQ_CLAIMS if isinstance(claim, CoqClaim)]


def test_every_statement_has_a_row():
    for part in {claim.part for claim in PROVED}:
        listed = {name for claim in PROVED if claim.part == part for name in claim.statements}
        assert listed == set(part.names)


def test_nothing_is_assumed_even_where_no_theorem_uses_it():
    for path in THEORIES.rglob("*.v"):
        assert not re.search(r"\b(Admitted|admit|Axiom|Parameter|Unset)\b", path.read_text("utf-8"))


@pytest.mark.usefixtures("coq")
@pytest.mark.parametrize(
    ("proof", "status", "cause"),
    [
        ("Theorem one : Said.one. Proof. reflexivity. Qed.", "proved", ""),
        ("Theorem one : Said.one. Admitted.", "violated", "not closed"),
        ("Axiom a : Said.one. Definition one := a.", "violated", "not closed"),
        (
            "Unset Guard Checking. Fixpoint a (n : nat) : Said.one := a n. Definition one := a 0.",
            "violated",
            "not closed",
        ),
        ("Theorem one : True. Proof. easy. Qed.", "violated", "expected to have type"),
        ("", "violated", "not found"),
    ],
)
def test_the_audit(monkeypatch, tmp_path, proof, status, cause):
    (tmp_path / "Said.v").write_text("Definition one : Prop := 1 = 1.\n")
    (tmp_path / "Shown.v").write_text(f"From Submax Require Said.\n{proof}\n")
    monkeypatch.setattr(audit, "THEORIES", tmp_path)
    monkeypatch.setattr(compiler, "THEORIES", tmp_path)
    report = CoqClaim("one", audit.Part("Said", "Shown"), ["one"], "").check(0, deep=False)
    assert report.status == status
    assert cause in " ".join(report.detail.split())


@pytest.mark.usefixtures("coq")
def test_files_compiled_before_an_edit_prove_nothing(monkeypatch, tmp_path):
    (tmp_path / "Said.v").write_text("Definition one : Prop := 1 = 1.\n")
    (tmp_path / "Shown.v").write_text("Require Submax.Said. Definition one := eq_refl 1.\n")
    for name in ("Said.v", "Shown.v"):
        subprocess.run([compiler.find(), "-Q", ".", "Submax", name], cwd=tmp_path, check=True)
    (tmp_path / "Said.v").write_text("Definition one : Prop := 1 = 2.\n")
    monkeypatch.setattr(audit, "THEORIES", tmp_path)
    monkeypatch.setattr(compiler, "THEORIES", tmp_path)
    assert CoqClaim("one", audit.Part("Said", "Shown"), ["one"], "").check(0, deep=False).failed


@pytest.mark.usefixtures("coq")
def test_an_oracle_that_differs_from_its_model_is_caught(monkeypatch):
    gain = CountedSelection.gain
    monkeypatch.setattr(CountedSelection, "gain", lambda self, u: gain(self, u) and gain(self, u))
    report = TranslationClaim().check(0, deep=False)
    assert report.status == "violated"
    assert "Runs.v" in report.detail


def test_stale_gallina_is_caught_without_coq(monkeypatch):
    monkeypatch.setattr(compiler, "find", lambda: None)
    assert CurrentClaim().check(0, deep=False).passed
    with planted("submax.plain.estimate", "value / 4", "value / 5"):
        assert CurrentClaim().check(0, deep=False).failed
    monkeypatch.setattr("submax.plain.fast_threshold.E_ABOVE", 3)
    assert "stale" in CurrentClaim().check(0, deep=False).detail


def test_without_coq_nothing_is_proved_and_only_ci_fails(monkeypatch, capsys):
    monkeypatch.setattr(compiler, "find", lambda: None)
    monkeypatch.delenv("SUBMAX_REQUIRE_COQ", raising=False)
    monkeypatch.setenv("HYPOTHESIS_STORAGE_DIRECTORY", "")
    verify(only=["coq"], jobs=1, as_json=True)
    rows = json.loads(capsys.readouterr().out)["claims"]
    assert {(row["status"], row["active_cases"]) for row in rows} == {("not run", 0)}
    assert all("apt-get install coq" in row["detail"] for row in rows)
    monkeypatch.setenv("SUBMAX_REQUIRE_COQ", "1")
    assert PROVED[0].check(0, deep=False).failed


def test_another_function_under_a_proved_name_is_refused(monkeypatch):
    monkeypatch.setattr("submax.plain.post_processing.fast_threshold_post", fast_threshold)
    assert "another function" in CurrentClaim().check(0, deep=False).detail
