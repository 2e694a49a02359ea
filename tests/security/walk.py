"""The vocabulary of the routes_*.py files, each of which holds a list ROUTES.

    Route("documents/<int:pk>/", document, get=READERS)
    Route("api/v1/documents/<int:pk>/send/", document, post=MANAGERS, data={"departments": ["it"]})
    Route("people/<int:pk>/", lambda world: {"pk": world.people["hr_clerk"].pk}, get=ADMINS, post=ADMINS)

Those named for a method must be let in: any answer but a refusal, a 405 or a 5xx. All others must be refused: 401,
403, 404 or a redirect to the sign-in page. A method that is not named must be closed to all who are named for none.
Every request is rolled back. `pytest tests/security -k routes_NAME` walks one file.
"""

from dataclasses import dataclass

STRANGER = "stranger"
ADMINS = frozenset({"admin"})
MANAGERS = ADMINS | {"director"}
TRACKERS = MANAGERS | {"hr_head"}
READERS = TRACKERS | {"hr_clerk"}
HEADS = TRACKERS | {"it_head"}
SIGNED_IN = READERS | HEADS | {"it_clerk"}
ANYONE = SIGNED_IN | {STRANGER}
NOBODY = frozenset()


@dataclass
class World:
    """The demo's organisation with one text document, sent to `hr` and forwarded by hr_head to hr_clerk.

    Nobody has opened it. The `it` department has no part in it.
    """

    people: dict  # by username
    version: object
    upload: object  # the fixture, for a route that needs another document
    run_jobs: object

    def assignment(self, username):
        return self.version.assignments.get(user=self.people[username])


class Route:
    def __init__(self, pattern, arguments=None, *, data=None, query="", **allowed):
        """`pattern` is as in `path()`, with `api/v1/` before an API route.

        `arguments(world)` makes whatever the route needs and returns the values of the pattern's parameters. `data`
        is the body, or a function of the world that gives it. `allowed` is get=, post=, put=, patch= and delete=,
        each a set of usernames.
        """
        self.pattern, self.arguments, self.data, self.query, self.allowed = pattern, arguments, data, query, allowed


def document(world):
    """Arguments for a route with the document's `pk`, and perhaps its version's `number` and a `page`."""
    return {"pk": world.version.document_id, "number": 1, "page": 1}
