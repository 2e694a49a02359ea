from edms.audit.models import Event


def test_a_department_is_staffed_and_every_step_is_logged(api):
    director = api("director")
    assert (
        director.post("/api/v1/departments/", {"code": "branch", "name": "Филиал", "parent": "hr"}).status_code == 201
    )
    seat = {"department": "branch", "title": "Директор филиала", "is_head": True}
    position = director.post("/api/v1/positions/", seat).json()["id"]
    assert "уже есть" in director.post("/api/v1/positions/", seat).json()["detail"]
    held = director.post("/api/v1/appointments/", {"user": "hr_clerk", "position": position, "starts_on": "2020-01-01"})
    rival, url = {"user": "it_clerk", "position": position}, f"/api/v1/appointments/{held.json()['id']}/"
    assert "уже занимает" in director.post("/api/v1/appointments/", rival).json()["detail"]
    for wrong in ({"user": "it_clerk"}, {"ends_on": "2019-01-01"}):
        assert director.patch(url, wrong).status_code == 400
    director.patch(url, {"ends_on": "2021-01-01"})
    director.post("/api/v1/appointments/", rival)
    deputy = director.post("/api/v1/deputies/", {"user": "hr_clerk", "department": "branch"}).json()["id"]
    assert director.delete(f"/api/v1/deputies/{deputy}/").status_code == 204

    def holders(query):
        return [row["user"] for row in director.get(f"/api/v1/appointments/?{query}").json()["results"]]

    assert holders("department=branch") == ["it_clerk"]
    assert holders("department=branch&past=true") == ["hr_clerk", "it_clerk"]
    assert [event.action for event in Event.objects.order_by("pk")] == [
        "department.create", "position.create", "appointment.create", "appointment.edit", "appointment.create",
        "deputy.create", "deputy.archive",
    ]  # fmt: skip
