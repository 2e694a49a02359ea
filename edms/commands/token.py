import argparse
import sys

from django.db import DatabaseError

from edms.commands import start_django


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="edms token", description="Print a user's API token.")
    parser.add_argument("username")
    username = parser.parse_args(argv).username
    start_django()
    from rest_framework.authtoken.models import Token

    from edms.accounts.models import User
    from edms.audit.models import record

    try:
        user = User.objects.get(username=username, is_active=True)
    except User.DoesNotExist:
        print(f"edms token: there is no active user {username!r}", file=sys.stderr)
        return 1
    except DatabaseError as error:
        print(f"edms token: the database is not ready ({error}). Run `edms serve` first.", file=sys.stderr)
        return 1
    token, is_new = Token.objects.get_or_create(user=user)
    if is_new:
        record(None, "user.token", user)
    print(token.key)
    return 0
