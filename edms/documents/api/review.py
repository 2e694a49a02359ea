from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import generics, serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller, require_admin
from edms.documents.access import version_for
from edms.documents.models import Page
from edms.documents.review import correct
from edms.web.api import validated


class PageSerializer(serializers.ModelSerializer[Page]):
    document = serializers.IntegerField(source="version.document_id", read_only=True)
    text = serializers.CharField(allow_blank=True)

    class Meta:
        model = Page
        fields = ["document", "number", "text", "machine_text", "confidence", "problem", "reviewed_at"]
        read_only_fields = ["number", "machine_text", "confidence", "problem", "reviewed_at"]


class ReviewQueue(generics.ListAPIView[Page]):
    serializer_class = PageSerializer

    def get_queryset(self) -> QuerySet[Page]:
        require_admin(caller(self.request))
        return Page.objects.to_review().select_related("version").defer("layout").order_by("confidence", "pk")


@api_view(["GET", "PUT"])
def page(request: Request, pk: int, number: int) -> Response:
    sheet = get_object_or_404(version_for(caller(request), pk).pages, number=number)
    if request.method == "PUT":
        correct(caller(request), sheet, validated(PageSerializer, request.data)["text"])
    return Response(PageSerializer(sheet).data)


urlpatterns = [
    path("review/", ReviewQueue.as_view(), name="review_queue"),
    path("documents/<int:pk>/pages/<int:number>/", page, name="page"),
]
