import argparse

from edms.commands import explaining_errors, require_migrated, start_django


@explaining_errors
def main(argv: list[str]) -> int:
    argparse.ArgumentParser(
        prog="edms verify", description="Check the files, hashes and records. The site may be running."
    ).parse_args(argv)
    start_django()
    require_migrated()
    from edms.documents.models import Version
    from edms.operations.verifying import problems

    count = 0
    for problem in problems():
        print(problem, flush=True)
        count += 1
    print(f"Versions checked: {Version.objects.count()}. Problems: {count or 'none'}.")
    return 1 if count else 0
