"""What most records share: a team that owns them, and a guard against lost edits."""

import json
from functools import reduce
from typing import TYPE_CHECKING, Any, ClassVar, Self

from django.db import models

if TYPE_CHECKING:
    from walls.models.teams import Team, User

VENDOR = "vendor"


def name_field(**options: Any) -> "models.CharField[str, str]":
    """Holds a username."""
    return models.CharField(max_length=150, **options)


class DocumentField(models.JSONField):
    """JSON that is kept as text. PostgreSQL's own type would sort its keys and respell numbers."""

    def get_internal_type(self) -> str:
        return "TextField"

    def get_db_prep_value(self, value: Any, connection: Any, prepared: bool = False) -> Any:
        return json.dumps(value if prepared else self.get_prep_value(value))


class TeamOwned(models.Model):
    """Pages and the API reach every record through `visible_to` or `open_to`."""

    path_to_team: ClassVar[str] = "team"

    class Meta:
        abstract = True

    @property
    def owning_team(self) -> "Team":
        team: Any = reduce(getattr, self.path_to_team.split("__"), self)
        return team  # type: ignore[no-any-return]

    @property
    def owning_team_id(self) -> int:
        """Without loading the team."""
        *steps, last = self.path_to_team.split("__")
        return int(reduce(getattr, steps, self).serializable_value(last))

    @classmethod
    def visible_to(cls, user: "User") -> models.QuerySet[Self]:
        """As one of the agency's staff. A vendor gets nothing this way."""
        return cls._default_manager.filter(cls._of_staff(user))

    @classmethod
    def open_to(cls, user: "User") -> models.QuerySet[Self]:
        """As staff or as a vendor. The caller must then show a vendor only its part."""
        vendors = user.memberships.filter(role=VENDOR).values("vendor")
        return cls._default_manager.filter(cls._of_staff(user) | cls.of_vendors(vendors))

    @classmethod
    def _of_staff(cls, user: "User") -> models.Q:
        teams = user.memberships.exclude(role=VENDOR).values("team")
        return models.Q(**{f"{cls.path_to_team}__in": teams})

    @classmethod
    def of_vendors(cls, vendors: Any) -> models.Q:
        return models.Q(pk__in=[])


class Edited(TeamOwned):
    edition = models.PositiveIntegerField(
        default=1, help_text="Rises with each change. Send back the one that you read."
    )
    edited_by = name_field(blank=True)

    class Meta:
        abstract = True
