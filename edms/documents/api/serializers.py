from typing import Any

from rest_framework import serializers

from edms.accounts.access import caller
from edms.documents.models import Proposal, Version


class ProposalSerializer(serializers.ModelSerializer[Proposal]):
    department = serializers.CharField(source="department.code")
    name = serializers.CharField(source="department.name")

    class Meta:
        model = Proposal
        fields = ["department", "name", "confidence", "proposed", "words"]


class DocumentSummarySerializer(serializers.ModelSerializer[Version]):
    """A document, as the newest version that the caller may see."""

    id = serializers.IntegerField(source="document_id")
    title = serializers.CharField(source="document.title")
    version = serializers.IntegerField(source="number")

    class Meta:
        model = Version
        fields = ["id", "title", "status", "version", "file_name", "size", "sha256", "page_count", "uploaded_at"]


class ProgressSerializer(serializers.ModelSerializer[Version]):
    pages_read = serializers.IntegerField(source="pages.count")

    class Meta:
        model = Version
        fields = ["status", "page_count", "pages_read", "failure", "failure_message"]


class DocumentSerializer(DocumentSummarySerializer):
    pages_read = serializers.IntegerField(source="pages.count")
    proposals = serializers.SerializerMethodField()

    class Meta(DocumentSummarySerializer.Meta):
        fields = [*DocumentSummarySerializer.Meta.fields, *ProgressSerializer.Meta.fields[2:], "text", "proposals"]

    def get_proposals(self, version: Version) -> list[dict[str, Any]]:
        if not caller(self.context["request"]).is_manager:
            return []
        return list(ProposalSerializer(version.proposals.select_related("department"), many=True).data)


class TitleSerializer(serializers.Serializer[Any]):
    title = serializers.CharField(max_length=500, allow_blank=True, default="")
