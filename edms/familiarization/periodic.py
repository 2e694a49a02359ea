"""What familiarization does by the clock."""


def run() -> None:
    pass
