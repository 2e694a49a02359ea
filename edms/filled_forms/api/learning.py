"""Examples, and the classifiers learnt from them."""

from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from edms import scans
from edms.accounts.access import caller
from edms.filled_forms import learning
from edms.filled_forms.access import form_for
from edms.filled_forms.models import Classifier, Example
from edms.web.api import validated


class ExampleSerializer(serializers.ModelSerializer[Example]):
    value = serializers.CharField(source="label")

    class Meta:
        model = Example
        fields = ["id", "value"]


class NewExamplesSerializer(serializers.Serializer[Any]):
    value = serializers.CharField(trim_whitespace=False)
    file = serializers.ListField(child=serializers.FileField(allow_empty_file=True))


class AddedExamplesSerializer(serializers.Serializer[Any]):
    examples = serializers.ListField(child=serializers.IntegerField(), help_text="Their ids.")


class ClassifierSerializer(serializers.ModelSerializer[Classifier]):
    status = serializers.CharField(help_text="learning, ready or failed")
    accuracy = serializers.FloatField(allow_null=True, help_text="Cross-validated, from 0 to 1.")

    class Meta:
        model = Classifier
        fields = ["id", "choices", "status", "accuracy", "example_count"]


class LearnSerializer(serializers.Serializer[Any]):
    field = serializers.CharField(trim_whitespace=False, help_text="The name of a field with a list of values.")


class ExampleList(generics.ListAPIView[Example]):
    """The labelled examples of a form's lists."""

    serializer_class = ExampleSerializer
    parser_classes = [MultiPartParser]
    queryset = Example.objects.none()

    def get_queryset(self) -> QuerySet[Example]:
        return form_for(caller(self.request), self.kwargs["pk"]).examples.all()

    @extend_schema(summary="Add examples", request=NewExamplesSerializer, responses={201: AddedExamplesSerializer})
    def post(self, request: Request, pk: int) -> Response:
        form, given = form_for(caller(request), pk), validated(NewExamplesSerializer, request.data)
        examples = learning.add_examples(caller(request), form, given["value"], given["file"])
        return Response({"examples": [example.pk for example in examples]}, status=201)


class ExampleDetail(APIView):
    @extend_schema(summary="An example's picture", responses={(200, "image/png"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int, example_id: int) -> FileResponse:
        return scans.show(get_object_or_404(form_for(caller(request), pk).examples, pk=example_id).image, "image/png")

    @extend_schema(summary="Remove an example", responses={204: None})
    def delete(self, request: Request, pk: int, example_id: int) -> Response:
        example = get_object_or_404(form_for(caller(request), pk).examples, pk=example_id)
        learning.remove_example(caller(request), example)
        return Response(status=204)


class ClassifierList(generics.ListAPIView[Classifier]):
    """A form's classifiers, one for each list that has been learnt."""

    serializer_class = ClassifierSerializer
    queryset = Classifier.objects.none()

    def get_queryset(self) -> QuerySet[Classifier]:
        return form_for(caller(self.request), self.kwargs["pk"]).classifiers.order_by("pk")

    @extend_schema(summary="Learn a field's list", request=LearnSerializer, responses={202: ClassifierSerializer})
    def post(self, request: Request, pk: int) -> Response:
        form = form_for(caller(request), pk)
        classifier = learning.learn(caller(request), form, validated(LearnSerializer, request.data)["field"])
        return Response(ClassifierSerializer(classifier).data, status=202)


class ClassifierDetail(APIView):
    @extend_schema(summary="A classifier and its accuracy", responses=ClassifierSerializer)
    def get(self, request: Request, pk: int, classifier_id: int) -> Response:
        classifier = get_object_or_404(form_for(caller(request), pk).classifiers, pk=classifier_id)
        return Response(ClassifierSerializer(classifier).data)

    @extend_schema(summary="Stop using a classifier; its examples stay", responses={204: None})
    def delete(self, request: Request, pk: int, classifier_id: int) -> Response:
        learning.forget(caller(request), get_object_or_404(form_for(caller(request), pk).classifiers, pk=classifier_id))
        return Response(status=204)


urlpatterns = [
    path("forms/<int:pk>/examples/", ExampleList.as_view(), name="examples"),
    path("forms/<int:pk>/examples/<int:example_id>/", ExampleDetail.as_view(), name="example"),
    path("forms/<int:pk>/classifiers/", ClassifierList.as_view(), name="classifiers"),
    path("forms/<int:pk>/classifiers/<int:classifier_id>/", ClassifierDetail.as_view(), name="classifier"),
]
