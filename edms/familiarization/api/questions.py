from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller
from edms.familiarization.access import assignment_for
from edms.familiarization.models import Question
from edms.familiarization.questions import answer, ask
from edms.web.api import validated


class QuestionSerializer(serializers.ModelSerializer[Question]):
    document = serializers.IntegerField(source="version.document_id")
    version = serializers.IntegerField(source="version.number")
    asked_by = serializers.CharField(source="asked_by.username")
    addressee = serializers.CharField(source="addressee.username")
    answered_by = serializers.CharField(source="answered_by.username", allow_null=True)

    class Meta:
        model = Question
        fields = "__all__"


class MessageSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()


@extend_schema(summary="List the questions that the caller asked or may answer")
class QuestionList(generics.ListAPIView[Question]):
    serializer_class = QuestionSerializer
    queryset = Question.objects.none()

    def get_queryset(self) -> QuerySet[Question]:
        questions = Question.objects.visible_to(caller(self.request))
        return questions.select_related("version", "asked_by", "addressee", "answered_by").order_by("-pk")


@extend_schema(summary="Ask the sender a question", request=MessageSerializer, responses={201: QuestionSerializer})
@api_view(["POST"])
def ask_question(request: Request, pk: int) -> Response:
    assignment = assignment_for(caller(request), pk)
    question = ask(caller(request), assignment, validated(MessageSerializer, request.data)["text"])
    return Response(QuestionSerializer(question).data, status=201)


@extend_schema(summary="Answer a question", request=MessageSerializer, responses=QuestionSerializer)
@api_view(["POST"])
def answer_question(request: Request, pk: int) -> Response:
    question = get_object_or_404(Question.objects.visible_to(caller(request)), pk=pk)
    answered = answer(caller(request), question, validated(MessageSerializer, request.data)["text"])
    return Response(QuestionSerializer(answered).data)


urlpatterns = [
    path("assignments/<int:pk>/questions/", ask_question, name="ask"),
    path("questions/", QuestionList.as_view(), name="questions"),
    path("questions/<int:pk>/answer/", answer_question, name="answer"),
]
