"""A revision's checklist: what the data proposes, and what the reviewer answers."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.utils import timezone

from analysis.errors import InvalidInputError
from analysis.review.approvals import Approval, Conformity, hold_against
from analysis.review.checklist import Item, Proposal, proposals
from analysis.review.evidence import ANSWERS, Facts
from reports.record import Block, Checklist, Cited, Line
from walls import audit, comparisons, editing, profiles, sections, submittals
from walls.editing import ConflictError
from walls.models import Answer, Revision, Run, Section, Team, User


def conformity_of(run: Run) -> list[Conformity]:
    """Against the approved list as it is today, or as it was when the review was issued."""
    section = run.version.section
    revision = section.revision
    if revision and revision.is_issued and not section.withdrawn and section.run_id == run.pk:
        return conformities(revision, sections.of_revision(revision))[section]
    return _held_against(run, _approvals(section.owning_team))


def conformities(revision: Revision, included: list[Section]) -> dict[Section, list[Conformity]]:
    """`included` are all of its sections."""
    if revision.is_issued:
        said = revision.review.load().sections
        return {section: each.conformity for section, each in zip(included, said, strict=True)}
    approvals = _approvals(revision.owning_team)
    return {section: _held_against(section.latest, approvals) for section in included}


def _approvals(team: Team) -> list[Approval]:
    return [system.load() for system in team.systems.select_related("vendor")]


def _held_against(run: Run, approvals: list[Approval]) -> list[Conformity]:
    revision = run.version.section.revision
    vendor = revision.submittal.vendor.name if revision else ""
    owners = run.owners_case.section if run.owners_case else None
    return hold_against(run.version.load(), approvals, timezone.localdate(), vendor, owners)


def _facts(section: Section, conformity: list[Conformity]) -> Facts:
    run, criteria = section.latest, section.project.load()
    if not run.is_done:
        return Facts(run.version.load(), None, None, criteria, conformity=conformity)
    view = run.view
    return Facts(
        view.section,
        view.result,
        comparisons.finished(run),
        criteria,
        view.owners_case.departures if view.owners_case else (),
        view.owners_view.result if view.owners_view else None,
        conformity,
    )


def _facts_of_walls(revision: Revision, included: list[Section]) -> Iterator[Facts]:
    stored = profiles.stored_in(revision, included)
    walls = {wall.name: profiles.uncovered(wall, each) for wall, each in stored.items()}
    for section, conformity in conformities(revision, included).items():
        facts = replace(_facts(section, conformity), is_made=section.is_made)
        if told := walls.get(section.wall):
            speaks = section.pk in told
            facts = replace(facts, speaks_for_wall=speaks, uncovered=told.get(section.pk))
        yield facts


def checklist_of(revision: Revision, included: list[Section] | None = None) -> Checklist:
    """`included` are its sections with their results, if the caller has them already."""
    if revision.is_issued:
        return revision.review.load().checklist
    template = revision.load()
    included = included or sections.of_revision(revision, with_results=True)
    facts = dict(enumerate(_facts_of_walls(revision, included)))
    proposed = proposals(template.questions, facts, _files(revision))
    answers = {answer.item: answer for answer in revision.answers.all()}
    parts = [
        Block(
            part.number,
            part.title,
            [_line(i, proposed.get(i.number), answers.get(i.number)) for i in part.items],
        )
        for part in template.parts
    ]
    header = {each.label: revision.header.get(each.label, "") for each in template.header}
    return Checklist(template.title, template.note, header, parts)


def line_of(revision: Revision, number: str) -> Line | None:
    """One question of a review that is under way. Most need no look at the sections."""
    if (item := revision.load().questions.get(number)) is None:
        return None
    included = sections.of_revision(revision, with_results=True) if item.needs_data else []
    facts = dict(enumerate(_facts_of_walls(revision, included))) if included else {}
    proposal = proposals({number: item}, facts, _files(revision))[number]
    return _line(item, proposal, revision.answers.filter(item=number).first())


def _files(revision: Revision) -> Iterable[str]:
    return revision.attachments.filter(of_review=False).values_list("sha256", flat=True)


def _line(item: Item, proposal: Proposal | None, answer: Answer | None) -> Line:
    line = Line(item.number, item.question, item.reference, item.heading)
    if proposal is None:
        return line
    line.proposed, line.fingerprint = proposal.answer, proposal.fingerprint
    line.evidence = [
        Cited(at, each.answer, each.text, each.source) for at, each in proposal.evidence
    ]
    return _answered(line, answer)


def _answered(line: Line, answer: Answer | None) -> Line:
    line.answer, line.state = None, "proposed" if line.proposed else "open"
    if answer:
        line.comment, line.reason, line.edition = answer.comment, answer.reason, answer.edition
        if given := answer.answer:
            line.answer, line.author = given, answer.author  # type: ignore[assignment]
            line.state = "answered" if answer.fingerprint == line.fingerprint else "stale"
    return line


@transaction.atomic
def answer_item(
    revision: Revision, user: User, number: str, edition: int, fingerprint: str = "", **values: Any
) -> Line:
    """Set `answer`, `comment` or `reason`. `fingerprint` is that of the evidence that was read."""
    revision = submittals.to_review(revision, user)
    line = line_of(revision, number)
    if line is None:
        raise InvalidInputError.at("item", f"Checklist item: none is numbered “{number}”.")
    if edition != line.edition:
        theirs = revision.answers.filter(item=number).first()
        said = f"answer {ANSWERS.get(line.answer or '', 'none')}, comment “{line.comment}”"
        who = theirs.edited_by if theirs else "Someone"
        raise ConflictError(f"{who} changed this after you read it: {said}.", line.edition)
    if values.get("answer") and fingerprint not in ("", line.fingerprint):
        raise ConflictError("Its evidence changed after you read it.", line.edition)
    return _answered(line, _store(revision, user, line, values))


def _store(
    revision: Revision, user: User, line: Line, values: dict[str, Any], is_told: bool = True
) -> Answer:
    given = values.get("answer", line.standing)
    if given and line.proposed and given != line.proposed:
        if not values.get("reason", line.reason).strip():
            message = f"Reason: say why it is not “{ANSWERS[line.proposed]}”, as the data proposes."
            raise InvalidInputError.at("reason", message)
    elif "answer" in values:
        values["reason"] = ""
    if "answer" in values and given != line.standing:
        values |= {"fingerprint": line.fingerprint, "author": user.username}
    answer = revision.answers.filter(item=line.number).first() or Answer(
        revision=revision, item=line.number
    )
    changes = editing.store(answer, user, **values)
    told = [each for each in changes if not each.startswith(("Fingerprint", "Author"))]
    if changes and is_told:
        audit.record(
            user, f"{'changed' if told else 'confirmed'} item {line.number}", revision, told
        )
    return answer


@transaction.atomic
def accept_proposals(
    revision: Revision, user: User, fingerprints: dict[str, str] | None = None
) -> int:
    """Accept those in `fingerprints` whose evidence is as it was read, or else all.

    An answer that overrode a proposal is left for the reviewer, even when it is stale.
    """
    revision = submittals.to_review(revision, user)
    lines = [
        line
        for line in checklist_of(revision).questions
        if line.proposed
        and line.state != "answered"
        and not (line.reason and line.answer not in (None, line.proposed))
        and (fingerprints is None or fingerprints.get(line.number) == line.fingerprint)
    ]
    for line in lines:
        _store(revision, user, line, {"answer": line.proposed}, is_told=False)
    accepted = ", ".join(f"{line.number} {line.proposed}" for line in lines)
    audit.record_changes(user, "accepted proposed answers", revision, filter(None, [accepted]))
    return len(lines)
