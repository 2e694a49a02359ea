"""The ZIP of XML parts that DOCX and ODT both are."""

import posixpath
import zipfile
from typing import BinaryIO
from urllib.parse import unquote
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser

from recognition.errors import DamagedFile, UnknownFormat
from recognition.intake import formats, limits


class _Builder(TreeBuilder):
    def doctype(self, name: str, pubid: str | None, system: str | None) -> None:
        raise DamagedFile("The file declares XML entities, which no word processor does. Save it again.")


class Package:
    def __init__(self, stream: BinaryIO) -> None:
        self._zip = zipfile.ZipFile(stream)
        parts = self._zip.infolist()
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in parts}

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def format(self) -> formats.Format:
        if "mimetype" in self and self.read("mimetype", 200).startswith(formats.ODT.media_type.encode()):
            format = formats.ODT
        elif "[Content_Types].xml" in self and any(name.startswith("word/") for name in self._parts):
            format = formats.DOCX
        else:
            raise UnknownFormat(
                "The file is an archive, a spreadsheet or a presentation. Unpack it, or save it as PDF."
            )
        limits.check_unpacked(sum(part.file_size for part in self._parts.values()), limits.MAX_UNPACKED_BYTES)
        return format

    def read(self, name: str, limit: int = limits.MAX_BYTES) -> bytes:
        part = self._parts[name.lower()]
        limits.check_unpacked(part.file_size, limit)
        with self._zip.open(part) as stream:
            return stream.read(part.file_size)  # the declared size, whatever the data would unpack to

    def xml(self, name: str) -> Element:
        """A part's root, with namespaces dropped from its names: strict and transitional DOCX differ only in those."""
        parser = XMLParser(target=_Builder())
        parser.feed(self.read(name, limits.MAX_XML_BYTES))
        root: Element = parser.close()
        names: dict[str, str] = {}
        for element in root.iter():
            element.tag = names.get(element.tag) or names.setdefault(element.tag, element.tag.rpartition("}")[2])
            if element.keys():
                element.attrib = {key.rpartition("}")[2]: value for key, value in element.items()}
        return root

    def relations(self, name: str) -> dict[str, tuple[str, str]]:
        """For each of a DOCX part's references within the file: its kind and the part that it leads to."""
        folder, file = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", file + ".rels")
        return {
            link.get("Id", ""): (
                posixpath.basename(link.get("Type", "")),
                posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target", "")))).lstrip("/"),
            )
            for link in (self.xml(listing) if listing in self else ())
            if link.get("TargetMode") != "External"
        }
