"""What the check accepts and refuses, on proofs of a few lines, and the command itself."""

import os
import shutil
import subprocess
import sys

import pytest

from book_builder.evidence import formal
from book_builder.evidence.coq_installation import CoqMissing, require_coq
from places import ROOT

STATEMENT = """From MemoryConsensus Require Import Facts.

(* One and one
   make two. *)
Theorem two : 1 + 1 = 2.
Proof.
  exact fact.
Qed.
"""
PROVED = "Lemma fact : 1 + 1 = 2. Proof. reflexivity. Qed.\n"


def write(folder, facts, statements=STATEMENT):
    (folder / "Facts.v").write_text(facts, encoding="utf-8")
    (folder / "Statements.v").write_text(statements, encoding="utf-8")
    return folder


def test_a_sound_proof_passes_and_leaves_its_folder_alone(coq, tmp_path):
    checked = formal.check(write(tmp_path, PROVED))
    two = formal.Declaration("two", "One and one make two.", "Theorem two : 1 + 1 = 2.")
    assert (checked.statements, checked.axioms) == ({"two": two}, frozenset())
    assert sorted(path.name for path in tmp_path.iterdir()) == ["Facts.v", "Statements.v"]


@pytest.mark.parametrize(
    ("facts", "culprit"),
    [
        ("Lemma fact : 1 + 1 = 2. Proof. Admitted.", "fact"),
        ("Axiom fact : 1 + 1 = 2.", "fact"),
        (PROVED + "Lemma unused : False. Proof. Admitted.", "unused"),
        (PROVED + "Axiom unused : False.", "unused"),
        (PROVED + "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.", "loop"),
    ],
)
def test_what_is_not_proved_is_named(coq, tmp_path, facts, culprit):
    with pytest.raises(formal.ProofError, match=rf"not proved: MemoryConsensus\.Facts\.{culprit}$"):
        formal.check(write(tmp_path, facts))


def test_print_assumptions_catches_an_axiom_of_ours_by_itself(coq, tmp_path):
    write(tmp_path, "Axiom classic : 1 + 1 = 2. Definition fact := classic.")
    formal.compile_modules(tmp_path, ["Facts", "Statements"])
    with pytest.raises(formal.ProofError, match=r"assume Facts\.classic$"):
        formal.assumptions(tmp_path, ["two"])


def test_an_installed_axiom_that_is_not_listed_is_refused(coq, tmp_path):
    facts = "Require Import ProofIrrelevance.\n"
    facts += "Definition fact := let _ := proof_irrelevance in eq_refl 2.\n"
    with pytest.raises(formal.ProofError, match=r"assume ProofIrrelevance\.proof_irrelevance$"):
        formal.check(write(tmp_path, facts))


def test_a_file_without_statements_is_refused(coq, tmp_path):
    with pytest.raises(formal.ProofError, match="states no theorem"):
        formal.check(write(tmp_path, PROVED, statements=""))


@pytest.mark.parametrize(
    "hidden",
    [
        "Section Hidden.\nHypothesis absurd : False.\n\n" + STATEMENT + "End Hidden.\n",
        STATEMENT + 'Notation "a = b" := True.\n',
        STATEMENT + "\nTheorem no_comment : True.\nProof.\n  easy.\nQed.\n",
        "(* A new meaning. *)\nDefinition has_rho := True.\n\n" + STATEMENT,
    ],
)
def test_the_file_of_statements_may_hold_nothing_else(tmp_path, hidden):
    with pytest.raises(formal.ProofError, match="expected a comment and a Theorem"):
        formal.read_statements(write(tmp_path, PROVED, hidden))


def test_a_theorem_inside_a_comment_is_not_read(tmp_path):
    statements = STATEMENT + "\n(* Later.\n\nTheorem three : 1 + 2 = 3.\n\n*)\n"
    assert list(formal.read_statements(write(tmp_path, PROVED, statements))) == ["two"]


def test_without_coq_one_line_says_how_to_install_it(tmp_path):
    # -S leaves out the installed packages, which the command must not need.
    ran = subprocess.run(
        [sys.executable, "-S", "-m", "book_builder.evidence.formal"],
        env=os.environ | {"PATH": str(tmp_path), "PYTHONPATH": str(ROOT / "lib")},
        capture_output=True,
        text=True,
    )
    (line,) = ran.stderr.splitlines()
    assert (ran.returncode, ran.stdout) == (1, "")
    assert line.endswith("apt-get install coq libcoq-coquelicot")


def test_coq_without_coquelicot_counts_as_missing(coq, tmp_path, monkeypatch):
    lines = subprocess.check_output(["coqc", "-config"], text=True).splitlines()
    installed = dict(line.partition("=")[::2] for line in lines)
    # The same Coq, with its standard library alone.
    os.symlink(os.path.join(installed["COQLIB"], "theories"), tmp_path / "theories")
    monkeypatch.setenv("COQLIB", str(tmp_path))
    monkeypatch.setenv("COQCORELIB", installed["COQCORELIB"])
    with pytest.raises(CoqMissing, match=r"(?s)need Coq's Coquelicot.*Rcomplements"):
        require_coq()


@pytest.mark.slow
def test_make_proofs_reports_every_statement(coq):
    folder = ROOT / formal.FOLDER
    make = [shutil.which("make"), "proofs", f"PYTHON={sys.executable}"]
    printed = subprocess.check_output(make, cwd=ROOT, text=True).split()
    assert set(formal.read_statements(folder)) <= set(printed)
    assert formal.STANDARD_AXIOMS & set(printed)
    assert {path.suffix for path in folder.iterdir()} == {".v"}
