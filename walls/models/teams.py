"""Accounts, teams and the vendors that they deal with."""

from typing import Any

from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils import timezone

from walls.models.base import VENDOR, Edited, TeamOwned, name_field


class User(AbstractUser):
    """A superuser is an operator of the server. That opens no team's records."""

    # The admin who made its last password link, which works only while this stands.
    link_from = name_field(blank=True)

    @property
    def has_single_sign_on(self) -> bool:
        return self.identities.exists()


class Identity(models.Model):
    """Who an account is at an OpenID Connect provider. Names and addresses can change hands."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="identities")
    issuer = models.CharField(max_length=500)
    subject = models.CharField(max_length=255)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["issuer", "subject"], name="one_identity")]

    def __str__(self) -> str:
        return f"{self.user} at {self.issuer}"


class Role(models.TextChoices):
    ADMIN = "admin"
    REVIEWER = "reviewer"
    VIEWER = "viewer"
    VENDOR = VENDOR


class Team(Edited):
    """An agency, or one of its offices."""

    path_to_team = "pk"

    name = models.CharField(max_length=200)

    def __str__(self) -> str:
        return self.name

    @property
    def owning_team(self) -> "Team":
        return self

    @classmethod
    def of_vendors(cls, vendors: Any) -> models.Q:
        return models.Q(pk__in=Vendor.objects.filter(pk__in=vendors).values("team"))


class Vendor(TeamOwned):
    """A company. All its people see the same submittals."""

    team = models.ForeignKey(Team, on_delete=models.PROTECT, related_name="vendors")
    name = models.CharField(max_length=200)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["team", "name"], name="one_vendor")]

    def __str__(self) -> str:
        return self.name


class Membership(Edited):
    team = models.ForeignKey(Team, on_delete=models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role)
    vendor = models.ForeignKey(Vendor, null=True, blank=True, on_delete=models.PROTECT)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["team", "user"], name="one_membership")]

    def __str__(self) -> str:
        return f"{self.user} in {self.team}"


class Invitation(TeamOwned):
    """Only a hash of its link is kept. It is deleted when it is used."""

    team = models.ForeignKey(Team, on_delete=models.CASCADE, related_name="invitations")
    role = models.CharField(max_length=10, choices=Role)
    vendor = models.ForeignKey(Vendor, null=True, blank=True, on_delete=models.PROTECT)
    digest = models.CharField(max_length=64, unique=True)
    author = name_field()
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.role} for {self.vendor}" if self.vendor else self.role


class ApiToken(models.Model):
    """Only a hash is kept, so the database cannot give a token away."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="tokens")
    digest = models.CharField(max_length=64, unique=True)
    prefix = models.CharField(max_length=8)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.prefix}…"


class Receipt(models.Model):
    """The answer to a request that had an idempotency key."""

    # Of the caller and the key.
    digest = models.CharField(max_length=64, primary_key=True)
    fingerprint = models.CharField(max_length=64)
    # Encrypted, since it may hold a token or a link.
    answer = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return self.digest
