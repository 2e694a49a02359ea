"""A PDF that looks like the original, and whose text can be searched and copied."""

from recognition.errors import decoding
from recognition.intake import combining, formats
from recognition.result import Document


def searchable_pdf(file: formats.File, document: Document) -> bytes:
    """`document` is what was read from `file`, perhaps corrected since."""
    format = formats.identify(file)
    if format != formats.PDF and not format.media_type.startswith("image/"):
        from recognition.export.typesetting import typeset

        return typeset(document)
    from recognition.export.text_layer import add_text_layer

    with formats.open_stream(file) as stream:
        data = stream.read()
    if format != formats.PDF:
        damaged = {page.number for page in document.pages if page.problem == "damaged"}
        data = combining.write_pdf(combining.sheets(data, blank=damaged))
    with decoding():
        return add_text_layer(data, document)
