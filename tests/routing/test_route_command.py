import json
from dataclasses import asdict

import pytest

from edms.routing.cli import main
from tests.routing.firm import PROFILES

DOCUMENT = '{"id": "а1", "title": "Об отпусках", "text": "первая\u2028вторая"}\r\n'


@pytest.fixture
def route(tmp_path, capsys):
    def run(*flags, **contents):
        files = {"departments": json.dumps([asdict(p) for p in PROFILES]), "history": "", "documents": DOCUMENT}
        for name, content in (files | contents).items():
            if content is not None:
                (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        departments, history, documents = (str(tmp_path / name) for name in files)
        code = main(["--departments", departments, "--history", history, *flags, documents])
        output, errors = capsys.readouterr()
        return code, [json.loads(line) for line in output.splitlines()], errors

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32"])
def test_prints_a_line_for_each_document(route, encoding):
    code, lines, errors = route(documents=(DOCUMENT + '\n{"id": 2, "text": "налоги", "title": null}').encode(encoding))
    assert (code, errors) == (0, "")
    assert [(line["id"], line["departments"][0]) for line in lines] == [("а1", "hr"), (2, "accounting")]
    assert all(line.keys() == {"id", "departments"} and len(line["departments"]) == len(PROFILES) for line in lines)


def test_explains_on_request(route):
    (proposal,) = route("--explain")[1][0]["proposals"]
    assert (proposal["department"], proposal["words"]) == ("hr", ["отпусках"])


def test_learns_from_history_and_warns_of_unknown_departments(route):
    history = '{"text": "картриджи", "departments": ["safety", "gone"]}'
    code, lines, errors = route(history=history, documents='{"id": 1, "text": "картридж"}')
    assert (code, lines[0]["departments"][0]) == (0, "safety")
    assert "unknown departments: gone" in errors


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("documents", None, "documents: No such file"),
        ("documents", DOCUMENT + "{oops", "line 2, column 2: not JSON"),
        ("documents", DOCUMENT + '{"text": "а"}', 'line 2: needs an "id"'),
        ("documents", '{"id": 1, "body": "а"}', 'needs "title" or "text"'),
        ("documents", '{"id": 1, "text": 5}', '"text" must be a string'),
        ("documents", '{"id": 1, "text": "налог"}'.encode("cp1251"), "save the file as UTF-8"),
        ("departments", "[]", "lists no departments"),
        ("departments", '["hr"]', "item 1: expected an object"),
        ("departments", '[{"id": "a", "name": ""}, {"id": "a", "name": ""}]', 'item 2: the id "a" is used twice'),
        ("departments", '[{"id": "a", "keywords": "налог"}]', '"keywords" must be a list'),
        ("history", DOCUMENT, 'needs "departments"'),
    ],
)
def test_bad_input_names_the_cause(route, name, content, message):
    code, lines, errors = route(**{name: content})
    assert (code, lines) == (1, [])
    assert message in errors
