"""Print the build's verdicts as Markdown. It needs no package, as the install may have failed."""

import json
from collections import Counter
from pathlib import Path
from typing import Any

BUILD = Path("_build")


def tally(claims: list[dict[str, Any]]) -> str:
    tested = [claim for claim in claims if not claim["by_definition"]]
    ours = Counter(claim["verdict"] for claim in tested if claim["place"] == "Not in the paper")
    papers = Counter(claim["verdict"] for claim in tested) - ours
    lines = ["| Verdict | The paper's claims | The book's own |", "|---|---|---|"]
    lines += [f"| {verdict} | {papers[verdict]} | {ours[verdict]} |" for verdict in papers + ours]
    formal = sum(bool(claim["formal"]) for claim in claims)
    lines += ["", f"Coq checked {formal} of these." if formal else "Coq was not run in this job."]
    return "\n".join(lines)


def main() -> None:
    if (BUILD / "claims.json").exists():
        print(tally(json.loads((BUILD / "claims.json").read_text(encoding="utf-8"))))
        return
    print("The book was not built, so there are no verdicts.")
    for notebook in sorted(BUILD.glob("work/*.failed.ipynb")):
        print(f"- A chapter failed. `{notebook.name}` is among this run's artifacts.")


if __name__ == "__main__":
    main()
