from edms.documents.models import Page, Version


def test_a_correction_is_kept_apart_and_updates_search_and_proposals(upload, web, api, run_jobs):
    version = upload("Неразборчивый текст")
    version.pages.update(doubtful=True)
    version.settle()
    url = f"/review/{version.document_id}/v1/1/"
    assert version.status == "review"
    assert url in web("admin").get("/", follow=True).text
    assert web("director").post(url, {"text": "x"}).status_code == 403

    web("admin").post(url, {"text": "Охрана труда и пожарная безопасность"})
    run_jobs()
    assert Page.objects.get().machine_text == "Неразборчивый текст"
    assert Version.objects.get().status == "ready"
    assert version.proposals.first().department.code == "safety"
    assert api("director").get("/api/v1/documents/?q=пожарная").json()["count"] == 1
