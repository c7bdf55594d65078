"""Asks cvc5 each query that the proofs put to Z3: recheck.py FOLDER

The folder has the SMT-LIB scripts that the proofs write under PALSTREAM_QUERIES. It fails if the solvers disagree.
"""
import os
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

# The limit is for each query, and in the solver's own units of work, so the figures do not depend on the machine.
CVC5 = ["cvc5", "--lang=smt2", "--incremental", "--rlimit-per=200000"]
CONFIRMED, UNDECIDED, REFUTED = "confirmed", "undecided", "refuted"

Tally = Counter[tuple[str, str]]  # by Z3's verdict, and by what cvc5 made of that


def recheck(script: str, name: str) -> Tally:
    """A script has sessions, of which each starts with a reset."""
    tally: Tally = Counter()
    for session in re.split(r"^\(reset\).*\n", script, flags=re.MULTILINE)[1:]:
        verdicts = re.findall(r"^\(check-sat\) ; (\w+)$", session, re.MULTILINE)
        done = subprocess.run(CVC5, input=session, text=True, capture_output=True)
        answers = re.findall(r"^(?:sat|unsat|unknown)\b", done.stdout, re.MULTILINE)
        if done.returncode != 0 or len(answers) != len(verdicts):
            raise SystemExit(f"recheck: cvc5 could not read {name}:\n{done.stdout[-500:]}{done.stderr[-500:]}")
        for verdict, answer in zip(verdicts, answers):
            tally[verdict, CONFIRMED if answer == verdict else UNDECIDED if answer == "unknown" else REFUTED] += 1
    return tally


def count(tally: Tally, outcome: str) -> int:
    return tally["sat", outcome] + tally["unsat", outcome]


def main(folder: Path) -> int:
    false_verdict = "(reset)\n(set-logic QF_UFNIA)\n(declare-fun x () Int)\n(assert (< x 0))\n(check-sat) ; unsat\n"
    if count(recheck(false_verdict, "a planted query"), REFUTED) != 1:
        raise SystemExit("recheck: a false verdict went unnoticed")
    scripts = sorted(folder.glob("*.smt2"), key=lambda path: -path.stat().st_size)
    if not scripts:
        raise SystemExit(f"recheck: there are no queries in {folder}")

    total: Tally = Counter()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for path, tally in zip(scripts, pool.map(lambda path: recheck(path.read_text(), path.name), scripts)):
            total += tally
            if count(tally, UNDECIDED) or count(tally, REFUTED):
                print(f"{path.stem}: {count(tally, UNDECIDED)} undecided, {count(tally, REFUTED)} refuted", flush=True)
    for verdict, meaning in (("unsat", "that no counterexample exists"), ("sat", "that an example exists")):
        outcomes = ", ".join(f"{total[verdict, outcome]} {outcome}" for outcome in (CONFIRMED, UNDECIDED, REFUTED))
        print(f"Z3's verdicts {meaning}: {outcomes}")
    return 1 if count(total, REFUTED) else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
