import shutil

from edms.operations.models import Worker


def failing(client):
    response = client.get("/health/")
    names = [name for name, passes in response.json()["checks"].items() if not passes]
    assert response.status_code == (503 if names else 200)
    return names


def test_health_names_what_is_wrong(client, upload, settings, web):
    upload(read=False)
    assert failing(client) == ["workers"]
    assert "Ни один обработчик" in web("admin").get("/jobs/").text
    Worker.objects.create(host="here", supervisor_pid=1)
    assert failing(client) == []
    shutil.rmtree(settings.MEDIA_ROOT)
    assert failing(client) == ["storage"]
