import argparse

from django.core.management import CommandError
from django.db import DatabaseError

from edms.commands import explaining_errors, start_django


@explaining_errors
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
        raise CommandError(f"there is no active user {username!r}") from None
    except DatabaseError as error:
        raise CommandError(f"the database is not ready ({error}). Run `edms serve` first.") from error
    token, is_new = Token.objects.get_or_create(user=user)
    if is_new:
        record(None, "user.token", user)
    print(token.key)
    return 0
