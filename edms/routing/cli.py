"""`edms route`: ranks departments for documents, with the site's own classifier."""

import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path

from edms.routing.files import BadFileError, read_documents, read_history, read_profiles
from edms.routing.records import Proposal
from edms.routing.router import Router


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="edms route", description="Print each document's departments, best first.")
    parser.add_argument("documents", type=Path, metavar="DOCS.jsonl", help="a line each: id, title, text")
    parser.add_argument(
        "--departments", type=Path, required=True, metavar="F", help="a JSON list: id, name, competencies, keywords"
    )
    parser.add_argument(
        "--history", type=Path, metavar="F", help="past documents, a line each: title, text, departments"
    )
    parser.add_argument("--explain", action="store_true", help="add the proposals, with confidence and deciding words")
    return parser


def _explained(proposal: Proposal) -> dict[str, object]:
    return {"department": proposal.department, "confidence": round(proposal.confidence, 3), "words": proposal.words}


def main(argv: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(argv)
    try:
        profiles = read_profiles(options.departments)
        history = read_history(options.history) if options.history else []
        documents = read_documents(options.documents)
    except BadFileError as error:
        print(f"edms route: {error}", file=sys.stderr)
        return 1
    unknown = {code for example in history for code in example.departments} - {profile.id for profile in profiles}
    if unknown:
        print(f"edms route: ignoring the history of unknown departments: {', '.join(sorted(unknown))}", file=sys.stderr)

    router = Router(profiles, history)
    for document in documents:
        ranking = router.rank(document.title, document.text)
        line: dict[str, object] = {"id": document.id, "departments": [proposal.department for proposal in ranking]}
        if options.explain:
            line["proposals"] = [_explained(proposal) for proposal in ranking if proposal.proposed]
        print(json.dumps(line, ensure_ascii=False))
    return 0
