from departments.models import Department, Deputy
from edms.accounts import first_admin
from tests.security.walk import ADMINS, ANYONE, MANAGERS, SIGNED_IN, Route


def clerk(world):
    return {"pk": world.people["hr_clerk"].pk, "username": "hr_clerk"}


def row(find):
    return lambda world: dict.fromkeys(("pk", "parent"), find(world).pk)


def setup_link(world):
    """The right token, on an installation that has its admin."""
    return {"token": first_admin.link().split("/")[-2]}


department = row(lambda world: Department.objects.get(code="hr"))
appointment = row(lambda world: world.people["hr_clerk"].appointments.get())
position = row(lambda world: world.people["hr_clerk"].appointments.get().position)
deputy = row(lambda world: Deputy.objects.get())
EDITED = {"get": MANAGERS, "post": MANAGERS}
LIST = {"get": SIGNED_IN, "post": MANAGERS}
DETAIL = {"get": SIGNED_IN, "patch": MANAGERS, "delete": MANAGERS}

ROUTES = [
    Route("sign-in/", get=ANYONE, post=ANYONE),
    Route("sign-out/", post=SIGNED_IN),
    Route("setup/<str:token>/", setup_link),
    Route("language/", post=ANYONE),
    Route("password/", get=SIGNED_IN, post=SIGNED_IN),
    Route("password/forgot/", get=ANYONE, post=ANYONE),
    Route("password/set/<str:uidb64>/<str:token>/", lambda world: {"uidb64": "MQ", "token": "x"}, get=ANYONE),
    Route("token/", get=SIGNED_IN, post=SIGNED_IN),
    Route("api/", get=SIGNED_IN),
    Route("audit/", get=ADMINS),
    Route("people/", get=ADMINS),
    Route("people/new/", get=ADMINS, post=ADMINS),
    Route("people/invite/", post=ADMINS),
    Route("people/<int:pk>/", clerk, get=ADMINS, post=ADMINS),
    Route("people/<int:pk>/access/", clerk, post=ADMINS, data={"link": ""}),
    Route("people/import/", get=ADMINS, post=ADMINS),
    Route("people/import/preview/", get=ADMINS, post=ADMINS),
    Route("people/export.xlsx", get=ADMINS),
    Route("people/export.csv", get=ADMINS),
    Route("departments/", get=SIGNED_IN),
    Route("departments/<int:pk>/", department, get=SIGNED_IN),
    Route("departments/new/", **EDITED),
    Route("departments/<int:parent>/new/", department, **EDITED),
    Route("departments/<int:pk>/edit/", department, **EDITED),
    Route("departments/<int:parent>/positions/new/", department, **EDITED),
    Route("departments/positions/<int:pk>/", position, **EDITED),
    Route("departments/positions/<int:parent>/appoint/", position, **EDITED),
    Route("departments/appointments/<int:pk>/", appointment, **EDITED),
    Route("departments/<int:parent>/deputies/new/", department, **EDITED),
    Route("departments/deputies/<int:pk>/", deputy, **EDITED),
    Route("api/v1/schema/", get=SIGNED_IN),
    Route("api/v1/audit/", get=ADMINS),
    Route("api/v1/people/", get=MANAGERS, post=ADMINS),
    Route("api/v1/people/<str:username>/", clerk, get=MANAGERS, patch=ADMINS),
    Route("api/v1/people/<str:username>/password-link/", clerk, post=ADMINS),
    Route("api/v1/people/<str:username>/token/", clerk, delete=ADMINS | {"hr_clerk"}),
    Route("api/v1/staff/invitations/", post=ADMINS),
    Route("api/v1/staff/import/", post=ADMINS),
    Route("api/v1/staff/export.xlsx", get=ADMINS),
    Route("api/v1/staff/export.csv", get=ADMINS),
    Route("api/v1/departments/", **LIST),
    Route("api/v1/departments/<str:code>/", lambda world: {"code": "hr"}, **DETAIL),
    Route("api/v1/positions/", **LIST),
    Route("api/v1/positions/<int:pk>/", position, **DETAIL),
    Route("api/v1/appointments/", **LIST),
    Route("api/v1/appointments/<int:pk>/", appointment, **DETAIL),
    Route("api/v1/deputies/", **LIST),
    Route("api/v1/deputies/<int:pk>/", deputy, **DETAIL),
]
