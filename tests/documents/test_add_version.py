import random
import re

from edms.documents.differences import abridged, difference
from edms.familiarization.sending import send
from tests.conftest import LEAVE_ORDER

REVISED = LEAVE_ORDER.replace("в отдел кадров", "в письменном виде в отдел кадров").replace("трудовой ", "")


def changed(pieces):
    return [(piece["kind"], piece["text"].strip()) for piece in pieces if piece["kind"] != "same"]


def test_a_new_version_shows_what_changed_word_by_word(sent, add_version, api, web):
    answer = add_version(sent, REVISED)
    assert (answer.status_code, answer.json()["id"], answer.json()["version"]) == (201, sent.document_id, 2)
    changes = api("director").get(f"/api/v1/documents/{sent.document_id}/versions/2/changes/").json()
    assert changed(changes["pieces"]) == [("added", "письменном виде в"), ("removed", "трудовой")]
    assert "<del>трудовой </del>" in web("director").get(f"/documents/{sent.document_id}/v2/changes/").text


def test_staff_see_it_only_once_it_is_sent(org, sent, add_version, api):
    add_version(sent, "ПРИКАЗ № 9\n\nО другом\n\nТекст.")
    base, head = f"/api/v1/documents/{sent.document_id}/", api("hr_head")
    assert (head.get(base).json()["version"], head.get(base).json()["title"]) == (1, sent.document.title)
    assert {head.get(base + route).status_code for route in ("versions/2/", "versions/2/changes/")} == {404}
    send(org["director"], sent.document.versions.get(number=2))
    assert [row["version"] for row in head.get(base + "versions/").json()["results"]] == [2, 1]
    assert head.get(base + "versions/1/file/").getvalue() == LEAVE_ORDER.encode()
    assert head.get(base + "versions/2/changes/").json()["compared_with"] == 1


def test_the_same_file_is_no_new_version_but_an_earlier_one_can_return(sent, add_version):
    answers = [add_version(sent, text) for text in (LEAVE_ORDER, REVISED, LEAVE_ORDER)]
    assert [(answer.status_code, answer.json()["version"]) for answer in answers] == [(200, 1), (201, 2), (201, 3)]


def test_a_head_cannot_add_one(sent, add_version):
    assert add_version(sent, REVISED, "hr_head").status_code == 403


def test_line_breaks_are_no_change_and_long_quiet_stretches_are_skipped():
    assert {piece.kind for piece in difference("Один два.\nТри", "Один\n\nдва. Три")} == {"same"}
    quiet = " ".join(f"слово{number}" for number in range(200))
    pieces = abridged(difference(f"{quiet} 5 дней", f"{quiet} 7 дней"))
    assert [piece.kind for piece in pieces] == ["skipped", "same", "removed", "added", "same"]


def test_the_pieces_always_add_up_to_both_texts():
    chance = random.Random(0)
    for _ in range(200):
        old, new = (
            " ".join(chance.choices(["а", "бы", "в.", "1,5", "«г»;", "\n"], k=chance.randint(0, 30))) for _ in "ab"
        )
        pieces = difference(old, new)
        for text, left_out in ((old, "added"), (new, "removed")):
            kept = "".join(piece.text for piece in pieces if piece.kind != left_out)
            assert re.sub(r"\s", "", kept) == re.sub(r"\s", "", text)
