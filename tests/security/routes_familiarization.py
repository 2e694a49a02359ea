from edms.familiarization.questions import ask
from edms.familiarization.standing import make_standing
from tests.security.walk import HEADS, MANAGERS, SIGNED_IN, TRACKERS, Route, document

TEXT = {"text": "Когда?"}


def assignment_of(username):
    return lambda world: {"pk": world.assignment(username).pk}


def question(world):
    return {"pk": ask(world.people["hr_clerk"], world.assignment("hr_clerk"), "Когда?").pk}


def rule(world):
    place = world.assignment("hr_clerk").department
    return {
        **document(world),
        "rule": make_standing(world.people["director"], world.version.document, department=place).pk,
    }


ROUTES = [
    Route("inbox/", get=SIGNED_IN),
    Route("dashboard/", get=HEADS),
    Route("documents/<int:pk>/v<int:number>/send/", document, post=MANAGERS, data={"departments": ["it"]}),
    Route("documents/<int:pk>/v<int:number>/status/", document, get=TRACKERS),
    Route("documents/<int:pk>/v<int:number>/terms/", document, get=MANAGERS),
    Route("documents/<int:pk>/v<int:number>/due/", document, post=MANAGERS),
    Route("documents/<int:pk>/v<int:number>/standing/", document, post=MANAGERS, data={"place": "all"}),
    Route("documents/<int:pk>/v<int:number>/standing/<int:rule>/end/", rule, post=MANAGERS),
    Route("api/v1/assignments/", get=SIGNED_IN),
    Route("api/v1/questions/", get=SIGNED_IN),
    Route("api/v1/dashboard/", get=HEADS),
    Route("api/v1/dashboard/overdue/", get=HEADS),
    Route("api/v1/documents/<int:pk>/send/", document, post=MANAGERS, data={"departments": ["it"]}),
    Route("api/v1/documents/<int:pk>/status/", document, get=TRACKERS),
    Route("api/v1/documents/<int:pk>/due/", document, put=MANAGERS, data={"due_on": "2999-01-01"}),
    Route("api/v1/documents/<int:pk>/standing/", document, get=MANAGERS, post=MANAGERS, data={"everyone": True}),
    Route("api/v1/documents/<int:pk>/standing/<int:rule>/", rule, delete=MANAGERS),
]
for prefix in ("", "api/v1/"):
    ROUTES += [
        Route(
            prefix + "assignments/<int:pk>/forward/",
            assignment_of("hr_head"),
            post={"hr_head"},
            data={"everyone": True},
        ),
        Route(prefix + "assignments/<int:pk>/acknowledge/", assignment_of("hr_clerk"), post={"hr_clerk"}),
        Route(prefix + "assignments/<int:pk>/questions/", assignment_of("hr_clerk"), post={"hr_clerk"}, data=TEXT),
        Route(prefix + "questions/<int:pk>/answer/", question, post=TRACKERS, data=TEXT),
    ]
