import gettext
import re
from io import BytesIO

import pytest

from edms import translations
from tests.running import ROOT

FILES = translations.catalogue_files()


def test_the_catalogues_hold_every_string_and_no_other():
    assert {key for file in FILES for key in translations.keys(translations.load(file))} == set(
        translations.used_strings()
    )


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.parents[2].name)
def test_a_catalogue_is_translated_and_compiled(file):
    catalogue = translations.load(file)
    for message in catalogue:
        forms = message.string if message.pluralizable else [message.string]
        assert all(forms) and not message.fuzzy, message.id
    assert not list(catalogue.check())
    committed, fresh = (
        {key: text for key, text in gettext.GNUTranslations(BytesIO(binary))._catalog.items() if key}
        for binary in (file.with_suffix(".mo").read_bytes(), translations.compiled(catalogue))
    )
    assert committed == fresh


def test_russian_is_the_default_and_a_choice_is_remembered(web):
    assert "Входящие" in web("hr_clerk").get("/inbox/", headers={"Accept-Language": "en"}).text
    web("hr_clerk").post("/language/", {"language": "en"})
    assert "Waiting for you" in web("hr_clerk").get("/inbox/").text


def test_templates_have_no_inline_scripts_or_styles():
    inline = re.compile(r"<style|\sstyle=|\son[a-z]+=|<script(?![^>]*\ssrc=)")
    pages = [file for file in (ROOT / "templates").rglob("*.html") if "mail" not in file.parts]
    assert [file.name for file in pages if inline.search(file.read_text(encoding="utf-8"))] == []
