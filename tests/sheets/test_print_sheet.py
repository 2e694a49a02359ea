import pytest

from edms.sheets.models import PrintedSheet
from tests.sheets.paper import pdf_pages


def test_by_default_it_has_the_heads_people_who_have_yet_to_confirm(api, forwarded, confirm):
    confirm(forwarded, "it_head")
    made = api("it_head").post(f"/api/v1/documents/{forwarded.document_id}/printed-sheets/").json()
    [text] = pdf_pages(api("it_head").get(made["file"]).getvalue())
    assert "Никитин" in text and "Тарасов" in text and forwarded.sha256 in text.replace(" ", "")
    assert "Орлов" not in text and "Кузнецова" not in text


@pytest.mark.parametrize("users", [[], ["it_clerk"], ["hr_clerk", "nobody"]])
def test_it_is_not_printed_for_nobody_or_for_strangers(api, forwarded, users):
    answer = api("hr_head").post(f"/api/v1/documents/{forwarded.document_id}/printed-sheets/", {"users": users})
    assert answer.status_code == 400
    assert not PrintedSheet.objects.exists()
