"""Tells a file's format from its content. Its name is never looked at."""

import io
import os
import re
from pathlib import Path
from typing import BinaryIO, NamedTuple

from recognition.errors import EmptyFile, UnknownFormat, decoding
from recognition.intake import limits
from recognition.intake.encoding import looks_like_text

File = str | os.PathLike[str] | bytes


class Format(NamedTuple):
    name: str
    media_type: str
    extension: str  # with its dot


PDF = Format("pdf", "application/pdf", ".pdf")
JPEG = Format("jpeg", "image/jpeg", ".jpg")
PNG = Format("png", "image/png", ".png")
TIFF = Format("tiff", "image/tiff", ".tif")
BMP = Format("bmp", "image/bmp", ".bmp")
GIF = Format("gif", "image/gif", ".gif")
WEBP = Format("webp", "image/webp", ".webp")
HEIC = Format("heic", "image/heic", ".heic")
AVIF = Format("avif", "image/avif", ".avif")
JPEG2000 = Format("jpeg2000", "image/jp2", ".jp2")
DOCX = Format("docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document", ".docx")
ODT = Format("odt", "application/vnd.oasis.opendocument.text", ".odt")
DOC = Format("doc", "application/msword", ".doc")
RTF = Format("rtf", "application/rtf", ".rtf")
TXT = Format("txt", "text/plain", ".txt")

_SIGNATURES = {
    JPEG: rb"\xff\xd8\xff",
    PNG: rb"\x89PNG",
    TIFF: rb"II[*+]\0|MM\0[*+]",
    BMP: rb"BM.{12}[\x0c\x28\x34\x38\x40\x6c\x7c]\0\0\0",
    GIF: rb"GIF8[79]a",
    WEBP: rb"RIFF.{4}WEBP",
    AVIF: rb".{4}ftyp(avi[fs]|mif1.{4,16}avif)",
    HEIC: rb".{4}ftyp(hei[cxms]|hev[cxms]|mif1|msf1)",
    JPEG2000: rb"\0\0\0\x0cjP  |\xff\x4f\xff\x51",
    RTF: rb"(\xef\xbb\xbf)?\s*\{\\rtf",
}
# Mail gateways and signing tools put bytes before the header, and PDF viewers allow that.
_PDF_SIGNATURE = rb"(\xef\xbb\xbf)?\s*%PDF-|.{0,1024}%PDF-\d\.\d\s*[\r\n](%|\d+ \d+ obj)"
_MARKUP = rb"(?i)(\xef\xbb\xbf)?\s*(<\?xml|<!doctype|<html|<svg|MIME-Version:|%!PS)"
_HEAD_BYTES = 8192


def open_stream(file: File) -> BinaryIO:
    return io.BytesIO(file) if isinstance(file, bytes) else Path(file).open("rb")


def identify(file: File) -> Format:
    """The format of a path or of bytes. Raises `UnreadableFile` for an empty, oversized or unknown file."""
    with open_stream(file) as stream:
        return identify_stream(stream)


def identify_stream(stream: BinaryIO) -> Format:
    size = stream.seek(0, os.SEEK_END)
    if not size:
        raise EmptyFile
    limits.check_bytes(size)
    stream.seek(0)
    head = stream.read(_HEAD_BYTES)
    stream.seek(0)
    for format, signature in _SIGNATURES.items():
        if re.match(signature, head, re.DOTALL):
            return format
    with decoding():
        if head.startswith(b"PK\x03\x04"):
            from recognition.intake.office.package import Package

            return Package(stream).format()
        if head.startswith(b"\xd0\xcf\x11\xe0"):
            from recognition.intake.office.doc import open_compound_file

            open_compound_file(stream)
            return DOC
    if re.match(_PDF_SIGNATURE, head, re.DOTALL):
        return PDF
    if looks_like_text(head) and not re.match(_MARKUP, head):
        return TXT
    raise UnknownFormat
