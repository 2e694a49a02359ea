from typing import Any

from django.urls import path
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller
from edms.documents.access import version_for
from edms.familiarization.progress import Branch, progress


def described(branch: Branch) -> dict[str, Any]:
    people = [
        {
            "username": row.user.username,
            "name": row.signed_name or str(row.user),
            "opened_at": row.opened_at,
            "acknowledged_at": row.acknowledged_at,
        }
        for row in branch.assignments
    ]
    return {
        "department": branch.department.code,
        "name": branch.department.name,
        "total": branch.total,
        "confirmed": branch.confirmed,
        "people": people,
        "unreached": [user.username for user in branch.unreached],
        "children": [described(child) for child in branch.children],
    }


@api_view(["GET"])
def status(request: Request, pk: int) -> Response:
    branches = progress(caller(request), version_for(caller(request), pk))
    return Response({"departments": [described(branch) for branch in branches]})


urlpatterns = [path("documents/<int:pk>/status/", status, name="status")]
