from tests.security.walk import SIGNED_IN, Route

ROUTES = [
    Route("", get=SIGNED_IN),
]
