"""Teams, members, invitations, tokens and passwords."""

from typing import Any

from django.contrib.auth import password_validation
from django.core.exceptions import ValidationError
from django.db import transaction
from django.urls import reverse
from rest_framework import exceptions, generics, serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.errors import InvalidInputError
from frontend.api.routes import Body, Record, Route, gives, takes
from frontend.api.schema import GIVEN_ONCE
from frontend.guards import throttles
from frontend.shared import password_path
from walls import access, accounts, teams
from walls.models import ApiToken, Event, Invitation, Membership, Project, Team, User


class TeamSerializer(Record):
    role = serializers.SerializerMethodField(help_text="Your own.")

    class Meta:
        model = Team
        fields = ["id", "name", "role", "edition"]

    def get_role(self, team: Team) -> str:
        member = access.membership(self.context["request"].user, team)
        return member.role if member else ""


class MemberSerializer(Record):
    user = serializers.CharField(read_only=True)
    vendor = serializers.CharField(read_only=True, allow_null=True)

    class Meta:
        model = Membership
        fields = ["id", "user", "role", "vendor", "edition"]


class InvitationSerializer(Record):
    vendor = serializers.CharField(required=False, help_text="For a vendor: the company's name.")
    project = serializers.IntegerField(
        required=False, write_only=True, help_text="For a vendor: one that it may submit to."
    )
    token = serializers.CharField(read_only=True, required=False, help_text=GIVEN_ONCE)
    link = serializers.CharField(read_only=True, required=False, help_text=GIVEN_ONCE)

    class Meta:
        model = Invitation
        fields = ["id", "role", "vendor", "project", "author", "expires_at", "token", "link"]
        read_only_fields = ["author", "expires_at"]


class JoiningSerializer(Body):
    invitation = serializers.CharField(help_text="Its token.")
    username = serializers.CharField(required=False, help_text="For a new account.")
    password = serializers.CharField(required=False, trim_whitespace=False)


class JoinedSerializer(Body):
    team = serializers.IntegerField()
    token = serializers.CharField(allow_null=True, help_text="A new account's API token.")


class LinkSerializer(Body):
    link = serializers.CharField()


class TokenSerializer(Record):
    token = serializers.CharField(read_only=True, required=False, help_text=GIVEN_ONCE)

    class Meta:
        model = ApiToken
        fields = ["id", "prefix", "created_at", "token"]


class PasswordSerializer(Body):
    old = serializers.CharField(trim_whitespace=False)
    new = serializers.CharField(trim_whitespace=False)


class EventSerializer(Record):
    class Meta:
        model = Event
        fields = ["id", "created_at", "author", "action", "details", "project", "submittal"]


class Teams(Route[Team]):
    @gives(TeamSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The teams that you belong to."""
        return self.listed(Team.open_to(self.user).order_by("pk"), TeamSerializer)


class OneTeam(Route[Team]):
    model = Team

    @gives(TeamSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return self.shown(self.record(), TeamSerializer)

    @takes(TeamSerializer, TeamSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        team, values = self.record(), self.edit(TeamSerializer)
        team = teams.rename(team, self.user, values.get("name", team.name), values["edition"])
        return self.shown(team, TeamSerializer)


class Members(Route[Team]):
    model = Team

    @gives(MemberSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        return self.listed(
            self.record().memberships.select_related("user", "vendor"), MemberSerializer
        )


class Member(Route[Membership]):
    model = Membership

    @takes(MemberSerializer, MemberSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        """Change a member's role."""
        member, values = self.record(), self.edit(MemberSerializer)
        member = teams.change_role(
            member, self.user, values.get("role", member.role), values["edition"]
        )
        return self.shown(member, MemberSerializer)

    @takes(None, status=204)
    def delete(self, request: Request, pk: int) -> Response:
        teams.remove(self.record(), self.user)
        return Response(status=204)


class PasswordLink(Route[Membership]):
    model = Membership

    @takes(None, LinkSerializer, 201)
    def post(self, request: Request, pk: int) -> Response:
        """A one-time link with which a member sets a new password."""
        path = password_path(teams.password_link(self.record(), self.user))
        return Response({"link": request.build_absolute_uri(path)}, status=201)


class Invitations(Route[Team]):
    model = Team

    @gives(InvitationSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        access.require_admin(self.user, team := self.record())
        return self.listed(team.invitations.select_related("vendor"), InvitationSerializer)

    @takes(InvitationSerializer, InvitationSerializer, 201)
    def post(self, request: Request, pk: int) -> Response:
        """Make a link that works once, within a week."""
        team, values = self.record(), self.given(InvitationSerializer)
        if "project" in values:
            projects = Project.visible_to(self.user)
            values["project"] = generics.get_object_or_404(projects, pk=values["project"])
        invitation, token = teams.invite(team, self.user, **values)
        response = self.shown(invitation, InvitationSerializer, 201)
        response.data |= {
            "token": token,
            "link": request.build_absolute_uri(reverse("join", args=[token])),
        }
        return response


class OneInvitation(Route[Invitation]):
    model = Invitation

    @takes(None, status=204)
    def delete(self, request: Request, pk: int) -> Response:
        teams.withdraw_invitation(self.record(), self.user)
        return Response(status=204)


class Join(Route[Invitation]):
    permission_classes = [AllowAny]

    @takes(JoiningSerializer, JoinedSerializer, 201)
    @transaction.atomic
    def post(self, request: Request) -> Response:
        """Accept an invitation: with your own token, or else as a new account."""
        values, token = self.given(JoiningSerializer), None
        invitation = teams.invitation_with(values["invitation"])
        if invitation is None:
            raise InvalidInputError.at(
                "invitation", "Invitation: it is used, withdrawn or expired."
            )
        user = request.user
        if not isinstance(user, User):
            try:
                user = accounts.new_account(values.get("username", ""))
            except ValidationError as error:
                raise InvalidInputError.at(
                    "username", f"Username: {' '.join(error.messages)}"
                ) from None
            if "password" in values:
                _set_password(user, values["password"], "password")
            token = accounts.issue_token(user)
        return Response({"team": teams.join(invitation, user).team_id, "token": token}, status=201)


def _set_password(user: User, password: str, path: str) -> None:
    try:
        password_validation.validate_password(password, user)
    except ValidationError as error:
        raise InvalidInputError.at(path, f"Password: {' '.join(error.messages)}") from None
    user.set_password(password)
    user.save(update_fields=["password"])


class Password(Route[Any]):
    @takes(PasswordSerializer, status=204)
    def put(self, request: Request) -> Response:
        """Change your own password."""
        values = self.given(PasswordSerializer)
        guess = throttles.Guess(request, self.user.username)
        if guess.wait:
            raise exceptions.Throttled(guess.wait, "Too many wrong passwords.")
        if not self.user.check_password(values["old"]):
            raise InvalidInputError.at("old", "Old password: it is not right.")
        guess.was_right()
        _set_password(self.user, values["new"], "new")
        return Response(status=204)


class Tokens(Route[Any]):
    @gives(TokenSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Your own API tokens."""
        return self.listed(self.user.tokens.all(), TokenSerializer)

    @takes(None, TokenSerializer, 201)
    def post(self, request: Request) -> Response:
        token = accounts.issue_token(self.user)
        response = self.shown(
            self.user.tokens.get(digest=accounts.digest_of(token)), TokenSerializer, 201
        )
        response.data["token"] = token
        return response


class Token(Route[Any]):
    @takes(None, status=204)
    def delete(self, request: Request, pk: int) -> Response:
        """Revoke one of your tokens."""
        generics.get_object_or_404(self.user.tokens.all(), pk=pk).delete()
        return Response(status=204)


class Events(Route[Any]):
    """The audit trail, newest first. The address says of what."""

    model: Any = None

    @gives(EventSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        return self.listed(self.record().events.all(), EventSerializer)
