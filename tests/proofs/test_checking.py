"""What the check accepts and refuses, on proofs of a few lines, and the command itself."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from book_builder.evidence import coq_sources, formal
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
    return write_project(folder, {"Facts.v": facts, "statements/Sums.v": statements})


def write_project(folder, files):
    for name, text in {**files, "_CoqProject": "\n".join(files)}.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def test_a_sound_proof_passes_and_leaves_its_folder_alone(coq, tmp_path):
    before = set(write(tmp_path, PROVED).rglob("*"))
    checked = formal.check(tmp_path)
    two = coq_sources.Declaration(
        "two", "One and one make two.", "Theorem two : 1 + 1 = 2.", Path("statements/Sums.v")
    )
    assert (checked.statements, checked.axioms) == ({"two": two}, frozenset())
    assert set(tmp_path.rglob("*")) == before


def test_side_by_side_each_module_waits_for_those_that_it_loads(coq, tmp_path):
    both = "From MemoryConsensus Require Export Left Right.\n"
    files = {"statements/Sums.v": STATEMENT, "Facts.v": both, "a/Left.v": PROVED, "b/Right.v": ""}
    assert list(formal.check(write_project(tmp_path, files), jobs=3).statements) == ["two"]
    write_project(tmp_path, files | {"b/Right.v": "Check nothing."})
    with pytest.raises(formal.ProofError, match=r"b/Right\.v"):
        formal.check(tmp_path, jobs=3)


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a/Facts.v": "", "b/Facts.v": ""}, "two Coq files are named Facts.v"),
        ({"statements/A.v": STATEMENT, "statements/B.v": STATEMENT}, "name two is already taken"),
    ],
)
def test_a_name_may_have_only_one_meaning(tmp_path, files, message):
    with pytest.raises(formal.ProofError, match=message):
        coq_sources.read_statements(write_project(tmp_path, files))


def test_the_project_file_lists_exactly_the_files(tmp_path):
    write(tmp_path, PROVED)
    (tmp_path / "Facts.v").rename(tmp_path / "Unlisted.v")
    with pytest.raises(formal.ProofError, match=r"same files: Facts\.v"):
        coq_sources.modules_in(tmp_path)
    (tmp_path / "Facts.v").touch()
    with pytest.raises(formal.ProofError, match=r"same files: Unlisted\.v"):
        coq_sources.modules_in(tmp_path)


def test_modules_that_load_each_other_are_named(tmp_path):
    write(tmp_path, "From MemoryConsensus Require Import Sums.")
    with pytest.raises(formal.ProofError, match=r"load each other: (Facts, Sums|Sums, Facts)"):
        formal.compile_modules(tmp_path, ["Facts", "Sums"])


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


def test_an_admitted_statement_is_named(coq, tmp_path):
    admitted = STATEMENT.replace("  exact fact.\nQed.", "Admitted.")
    with pytest.raises(formal.ProofError, match=r"not proved: \S+\.statements\.Sums\.two$"):
        formal.check(write(tmp_path, PROVED, admitted))


def test_print_assumptions_catches_an_axiom_of_ours_by_itself(coq, tmp_path):
    write(tmp_path, "Axiom classic : 1 + 1 = 2. Definition fact := classic.")
    formal.compile_modules(tmp_path, ["Facts", "Sums"])
    with pytest.raises(formal.ProofError, match=r"assume Facts\.classic$"):
        formal.assumptions(tmp_path, coq_sources.read_statements(tmp_path).values())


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
        coq_sources.read_statements(write(tmp_path, PROVED, hidden))


def test_a_theorem_inside_a_comment_is_not_read(tmp_path):
    statements = STATEMENT + "\n(* Later.\n\nTheorem three : 1 + 2 = 3.\n\n*)\n"
    assert list(coq_sources.read_statements(write(tmp_path, PROVED, statements))) == ["two"]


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


def test_make_proofs_reports_the_statements_and_their_axioms(coq, tmp_path):
    """On a small project, since the book's build checks the real one."""
    facts = "Require Import Classical.\nDefinition fact := let _ := classic in eq_refl 2.\n"
    write(tmp_path / formal.FOLDER, facts)
    (tmp_path / "lib").symlink_to(ROOT / "lib")
    make = [shutil.which("make"), "-f", ROOT / "Makefile", "proofs", f"PYTHON={sys.executable}"]
    printed = subprocess.check_output(make, cwd=tmp_path, text=True).split()
    assert {"two", "Classical_Prop.classic"} <= set(printed)
