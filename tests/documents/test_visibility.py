PAGES = ["", "v1/", "v1/file/", "v1/searchable.pdf", "v1/pages/1.jpg", "v1/status/"]
ROUTES = ["", "file/", "progress/", "searchable.pdf", "pages/1/", "status/"]


def test_an_outsider_gets_404(sent, web, api):
    base = f"/documents/{sent.document_id}/"
    for username in ("it_clerk", "it_head", "hr_clerk"):
        pages, routes = web(username), api(username)
        assert {pages.get(base + page).status_code for page in PAGES} == {404}
        assert {pages.post(base + action).status_code for action in ("edit/", "retry/", "v1/send/")} == {404}
        assert {routes.get(f"/api/v1{base}{route}").status_code for route in ROUTES} == {404}
        assert routes.post(f"/api/v1{base}send/", {"departments": ["it"]}).status_code == 404
        assert base not in pages.get("/documents/").text


def test_recipients_and_managers_see_it(sent, web):
    for username in ("hr_head", "director", "admin"):
        assert "график отпусков" in web(username).get(sent.document.get_absolute_url()).text


def test_a_stranger_must_sign_in(sent, client):
    assert client.get(sent.document.get_absolute_url()).url.startswith("/sign-in/")
    assert client.get(f"/api/v1/documents/{sent.document_id}/").status_code == 401
