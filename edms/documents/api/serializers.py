from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from edms.accounts.access import caller
from edms.documents.editing import EDITABLE
from edms.documents.models import Document, Findings, Proposal, Version


class ProposalSerializer(serializers.ModelSerializer[Proposal]):
    department = serializers.CharField(source="department.code")
    name = serializers.CharField(source="department.name")
    words = serializers.ListField(child=serializers.CharField(), help_text="Those that decided, strongest first.")
    named = serializers.ListField(child=serializers.CharField(), help_text="Names that the text gives a task to.")

    class Meta:
        model = Proposal
        fields = ["department", "name", "confidence", "proposed", "words", "named"]


class FindingsSerializer(serializers.ModelSerializer[Findings]):
    class Meta:
        model = Findings
        fields = [*EDITABLE, "seal", "signature", "confirmed"]


class VersionSerializer(serializers.ModelSerializer[Version]):
    version = serializers.IntegerField(source="number")

    class Meta:
        model = Version
        fields = ["version", "status", "file_name", "size", "sha256", "page_count", "uploaded_at", "sent_at"]


class DocumentSummarySerializer(VersionSerializer):
    """A document, as the newest version that the caller may see."""

    id = serializers.IntegerField(source="document_id")
    title = serializers.CharField(source="document.title")
    kind = serializers.CharField(source="document.kind")
    number = serializers.CharField(source="document.number")
    issued_on = serializers.DateField(source="document.issued_on", allow_null=True)
    valid_from = serializers.DateField(source="document.valid_from", allow_null=True)
    valid_until = serializers.DateField(source="document.valid_until", allow_null=True)
    withdrawn_at = serializers.DateTimeField(source="document.withdrawn_at", allow_null=True)
    repealed_at = serializers.DateTimeField(source="document.repealed_at", allow_null=True)

    class Meta(VersionSerializer.Meta):
        fields = ["id", *EDITABLE, "withdrawn_at", "repealed_at", *VersionSerializer.Meta.fields]


class PassageSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    matches = serializers.ListField(
        child=serializers.ListField(child=serializers.IntegerField()), help_text="Start and end, in characters."
    )


class FoundDocumentSerializer(DocumentSummarySerializer):
    passages = serializers.SerializerMethodField()

    class Meta(DocumentSummarySerializer.Meta):
        fields = [*DocumentSummarySerializer.Meta.fields, "passages"]

    @extend_schema_field(PassageSerializer(many=True))
    def get_passages(self, version: Version) -> list[dict[str, Any]]:
        return [passage._asdict() for passage in self.context["passages"].get(version.pk, [])]


class ProgressSerializer(serializers.ModelSerializer[Version]):
    pages_read = serializers.IntegerField(source="pages.count")

    class Meta:
        model = Version
        fields = ["status", "page_count", "pages_read", "failure", "failure_message", "scan_warning"]


class DocumentSerializer(DocumentSummarySerializer):
    closing_reason = serializers.CharField(source="document.closing_reason")
    pages_read = serializers.IntegerField(source="pages.count")
    proposals = serializers.SerializerMethodField()
    findings = serializers.SerializerMethodField(help_text="The details that the pages suggest. For managers.")

    class Meta(DocumentSummarySerializer.Meta):
        fields = [
            *DocumentSummarySerializer.Meta.fields,
            *ProgressSerializer.Meta.fields[2:],
            *("closing_reason", "text", "proposals", "for_everyone", "findings"),
        ]

    @extend_schema_field(ProposalSerializer(many=True))
    def get_proposals(self, version: Version) -> list[dict[str, Any]]:
        if not caller(self.context["request"]).is_manager:
            return []
        return list(ProposalSerializer(version.proposals.select_related("department"), many=True).data)

    @extend_schema_field(FindingsSerializer(allow_null=True))
    def get_findings(self, version: Version) -> dict[str, Any] | None:
        found = Findings.objects.filter(version=version).first()
        return dict(FindingsSerializer(found).data) if found and caller(self.context["request"]).is_manager else None


class DetailsSerializer(serializers.ModelSerializer[Document]):
    class Meta:
        model = Document
        fields = EDITABLE
        extra_kwargs = {"title": {"required": False, "allow_blank": True}}


@extend_schema_field(OpenApiTypes.BINARY)
class FileContent(serializers.FileField):
    pass


class FilesSerializer(serializers.Serializer[Any]):
    file = serializers.ListField(child=FileContent(), help_text="One file, or several photos of one document.")


class TitleSerializer(serializers.Serializer[Any]):
    title = serializers.CharField(max_length=500, allow_blank=True, default="")


class UploadSerializer(FilesSerializer, TitleSerializer):
    pass
