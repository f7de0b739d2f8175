"""Comments, the checklist and the decision."""

from dataclasses import asdict
from typing import Any

from django.http import Http404, HttpResponseBase
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.review.evidence import ANSWERS
from frontend.api.openapi import reference
from frontend.api.routes import PDF, Body, Record, Route, gives, takes, unfinished
from frontend.shared import pdf_response
from reports.record import DECISIONS
from walls import access, checklists, comments, reviews, sections
from walls.models import Comment, Review, Revision, Run, Section


class CommentSerializer(Record):
    section = serializers.IntegerField(source="section_id", read_only=True, allow_null=True)
    check = serializers.CharField(source="check_id", read_only=True)

    class Meta:
        model = Comment
        fields = [
            "id",
            "revision",
            "number",
            "raised_in",
            "section",
            "check",
            "layer",
            "item",
            "about",
            "text",
            "reply",
            "is_open",
            "author",
            "created_at",
            "edition",
        ]
        read_only_fields = [
            key
            for key in fields
            if key not in ("text", "reply", "is_open", "edition", "section", "check")
        ]

    def to_representation(self, instance: Comment) -> dict[str, Any]:
        data = super().to_representation(instance)
        # That the reviewer has closed it is a draft too.
        is_hidden = instance.revision.is_with_agency and not self.is_for_staff(instance)
        return data | {"is_open": True, "edition": 0} if is_hidden else data


class NewCommentSerializer(Body):
    text = serializers.CharField()
    section = serializers.IntegerField(required=False)
    check = serializers.CharField(source="check_id", required=False, help_text="A check's id.")
    layer = serializers.IntegerField(required=False, min_value=1)
    item = serializers.CharField(required=False, help_text="A checklist item's number.")


class AnswerSerializer(Body):
    answer = serializers.ChoiceField(list(ANSWERS), required=False, allow_blank=True)
    comment = serializers.CharField(required=False, allow_blank=True)
    reason = serializers.CharField(required=False, allow_blank=True, help_text="For an override.")
    edition = serializers.IntegerField(
        default=0, help_text="As you read it; 0 if it was untouched."
    )
    fingerprint = serializers.CharField(required=False, help_text="Of the evidence that you read.")


class AcceptingSerializer(Body):
    fingerprints = serializers.DictField(
        child=serializers.CharField(), required=False, help_text="By item. Leave it out for all."
    )


class AcceptedSerializer(Body):
    accepted = serializers.IntegerField()


class ObstaclesSerializer(Body):
    obstacles = serializers.ListField(child=serializers.CharField())
    seen = serializers.CharField(help_text="Send it with the decision.")
    being_checked = serializers.BooleanField()


class DecisionSerializer(Body):
    decision = serializers.ChoiceField(list(DECISIONS))
    letter = serializers.CharField(required=False, allow_blank=True, max_length=20_000)
    reason = serializers.CharField(
        required=False,
        allow_blank=True,
        max_length=20_000,
        help_text="For an approval over obstacles.",
    )
    seen = serializers.CharField(required=False)


class Comments(Route[Revision]):
    model, for_vendors_too = Revision, True

    @gives(CommentSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """A vendor gets only those that have been issued."""
        return self.listed(
            self.record().comments.all() & Comment.open_to(self.user), CommentSerializer
        )

    @takes(NewCommentSerializer, CommentSerializer, 201)
    def post(self, request: Request, pk: int) -> Response:
        revision, values = self.record(), self.given(NewCommentSerializer)
        if "section" in values:
            values["section"] = generics.get_object_or_404(
                Section.open_to(self.user), pk=values["section"]
            )
        return self.shown(
            comments.add_comment(revision, self.user, **values), CommentSerializer, 201
        )


class OneComment(Route[Comment]):
    model, for_vendors_too = Comment, True

    @takes(CommentSerializer, CommentSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        """A vendor sets `reply`. A reviewer sets `text` or `is_open`."""
        comment = comments.change_comment(self.record(), self.user, **self.edit(CommentSerializer))
        return self.shown(comment, CommentSerializer)

    @takes(None, status=204)
    def delete(self, request: Request, pk: int) -> Response:
        comments.delete_comment(self.record(), self.user)
        return Response(status=204)


class FindingComment(Route[Run]):
    model = Run

    @takes(None, CommentSerializer, 201)
    def post(self, request: Request, pk: int, position: int) -> Response:
        """Turn an explanation, counted from 0, into a comment."""
        return self.shown(
            comments.comment_on_finding(self.record(), position, self.user), CommentSerializer, 201
        )


class Checklist(Route[Revision]):
    model, for_vendors_too = Revision, True

    @gives(reference("Checklist"))
    def get(self, request: Request, pk: int) -> Response:
        """Evidence names a section by its position in `sections`."""
        revision = self.record()
        if not (revision.is_issued or access.is_staff(self.user, revision)):
            raise Http404
        ids = [section.pk for section in sections.of_revision(revision)]
        return Response({**asdict(checklists.checklist_of(revision)), "sections": ids})


class Item(Route[Revision]):
    model = Revision

    @takes(AnswerSerializer, reference("ChecklistLine"))
    def put(self, request: Request, pk: int, number: str) -> Response:
        """Answer an item, or comment on it. An empty answer takes it back."""
        revision = self.record()
        line = checklists.answer_item(revision, self.user, number, **self.given(AnswerSerializer))
        return Response(asdict(line))


class Accept(Route[Revision]):
    model = Revision

    @takes(AcceptingSerializer, AcceptedSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Accept the proposed answers."""
        revision, values = self.record(), self.given(AcceptingSerializer)
        return Response({"accepted": checklists.accept_proposals(revision, self.user, **values)})


class Decision(Route[Revision]):
    model = Revision

    @gives(ObstaclesSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """What an approval would pass over."""
        revision = self.record()
        found, _ = reviews.obstacles(revision)
        waiting = reviews.is_being_checked(revision)
        return Response(
            {"obstacles": found, "seen": reviews.digest_of(found), "being_checked": waiting}
        )

    @takes(DecisionSerializer, reference("Record"), 201)
    def post(self, request: Request, pk: int) -> Response:
        """Issue the review. Nothing in the revision can change after that."""
        review = reviews.issue(self.record(), self.user, **self.given(DecisionSerializer))
        return Response(review.record, status=201)


class ReviewRoute(Route[Revision]):
    model, for_vendors_too = Revision, True

    def review(self) -> Review:
        return generics.get_object_or_404(Review.open_to(self.user), revision=self.record())


class Issued(ReviewRoute):
    @gives(reference("Record"))
    def get(self, request: Request, pk: int) -> Response:
        """All that the issued review says. 404 until it is issued."""
        return Response(self.review().record)


class IssuedRetry(ReviewRoute):
    @takes(None, status=202)
    def post(self, request: Request, pk: int) -> Response:
        """Queue its PDF again, if that failed."""
        reviews.retry(self.review(), self.user)
        return Response(status=202)


class IssuedPdf(ReviewRoute):
    @extend_schema(operation_id="revisions_review_pdf", responses=PDF)
    def get(self, request: Request, pk: int, **_: Any) -> HttpResponseBase:
        review = reviews.with_file(self.review())
        return pdf_response(review) if review.is_done else unfinished(review)
