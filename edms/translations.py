"""Update one Russian catalogue: `python -m edms.translations NAME [PATH...]`.

Strings of PATHs (by default, the whole project) that no catalogue has are added to NAME's, those that nothing uses
are dropped from it, and it is compiled. Other catalogues are left alone, so people can work on them side by side.
"""

import argparse
import re
from collections.abc import Iterable
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
LOCALE = ROOT / "edms" / "locale"
SOURCES = [ROOT / "departments", ROOT / "edms", ROOT / "templates"]
KEYWORDS = {
    **DEFAULT_KEYWORDS,
    **{f"{name}_lazy": DEFAULT_KEYWORDS[name] for name in ("gettext", "ngettext", "pgettext")},
}

Key = tuple[str | None, str | tuple[str, ...]]  # the context, and the text or its singular and plural


def used_strings(paths: Iterable[Path] = SOURCES) -> dict[Key, None]:
    found: dict[Key, None] = {}
    for file in (file for path in paths for file in (sorted(path.rglob("*")) if path.is_dir() else [path])):
        if file.suffix not in (".py", ".html", ".txt"):
            continue
        source = file.read_text(encoding="utf-8")
        if file.suffix != ".py":
            source = re.sub(r"(?m)^\s+", "", templatize(source))
        for _, text, _, context in extract("python", BytesIO(source.encode()), KEYWORDS):
            found[context, text] = None
    return found


def catalogue_files() -> list[Path]:
    return sorted(LOCALE.glob("*/ru/LC_MESSAGES/django.po"))


def load(file: Path) -> Catalog:
    return read_po(BytesIO(file.read_bytes()), locale="ru")


def keys(catalogue: Catalog) -> list[Key]:
    return [(row.context, row.id if isinstance(row.id, str) else tuple(row.id)) for row in catalogue if row.id]


def compiled(catalogue: Catalog) -> bytes:
    binary = BytesIO()
    write_mo(binary, catalogue)
    return binary.getvalue()


def update(name: str, paths: list[Path]) -> list[str]:
    """Returns the strings that still need translating."""
    file = LOCALE / name / "ru" / "LC_MESSAGES" / "django.po"
    known = {key for other in catalogue_files() for key in keys(load(other))}
    catalogue = load(file) if file.exists() else Catalog("ru", project="EDMS", header_comment="", fuzzy=False)
    for context, text in set(keys(catalogue)).difference(used_strings()):
        catalogue.delete(text, context)
    for context, text in used_strings(paths):
        if (context, text) not in known:
            catalogue.add(text, context=context)
    file.parent.mkdir(parents=True, exist_ok=True)
    with file.open("wb") as stream:
        write_po(stream, catalogue, width=120, no_location=True, sort_output=True)
    catalogue = load(file)
    file.with_suffix(".mo").write_bytes(compiled(catalogue))
    return [
        str(row.id) for row in catalogue if not all([row.string] if isinstance(row.string, str) else row.string or [""])
    ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", help="a folder of edms/locale; a new name starts a new catalogue")
    parser.add_argument("paths", nargs="*", type=Path, default=SOURCES)
    options = parser.parse_args()
    for untranslated in update(options.name, options.paths):
        print(f"to translate: {untranslated}")
