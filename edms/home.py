"""The folder that holds all of an installation's state."""

import os
import secrets
from pathlib import Path

from platformdirs import user_data_path


def find_home() -> Path:
    home = Path(os.environ.get("EDMS_HOME") or user_data_path("edms", appauthor=False)).expanduser().resolve()
    home.mkdir(mode=0o700, parents=True, exist_ok=True)
    return home


def stored_secret(path: Path, random_bytes: int = 48) -> str:
    """The secret in that file, which the first call generates."""
    if not path.exists() or not path.stat().st_size:
        path.touch(mode=0o600)
        with path.open("a", encoding="utf-8") as file:
            print(secrets.token_urlsafe(random_bytes), file=file, flush=True)
            os.fsync(file.fileno())
    # Two commands that start at once may both add a line, and must agree.
    return path.read_text(encoding="utf-8").strip().partition("\n")[0]
