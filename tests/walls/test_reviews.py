"""A review's rules: verdicts, answers, the decision, and what a resubmittal carries."""

import pytest

from analysis import InvalidInputError, load_section
from tests.reviews import SOUND, file, work
from tests.sections import changed
from walls import (
    attachments,
    checklists,
    comments,
    library,
    resubmittals,
    reviews,
    sections,
    submittals,
)
from walls.editing import ConflictError, RefusedError
from walls.models import AgencyBasis, ChecklistTemplate

WEAK = changed(SOUND, products={"strip": {"yield_strength": 30}})


def line(revision, number):
    return checklists.checklist_of(revision).line(number)


def answer_all(agency, revision):
    checklists.accept_proposals(revision, agency.reviewer)
    for each in checklists.checklist_of(revision).questions:
        if not each.standing:
            revision.answers.update_or_create(
                item=each.number, defaults={"answer": "yes", "fingerprint": each.fingerprint}
            )


def issued(agency, revision, decision="revise_and_resubmit", **words):
    review = reviews.issue(revision, agency.reviewer, decision, **words)
    revision.refresh_from_db()
    return review.load()


class TestOwnersValues:
    def test_new_criteria_check_a_section_again_and_the_worse_verdict_stands(self, agency):
        revision = agency.received(SOUND)
        assert revision.sections.get().latest.verdict == "pass"
        agency.set_criteria(design_life=150)
        assert revision.sections.get().latest.is_pending
        work()
        run = revision.sections.get().latest
        assert (run.result["status"], run.verdict, run.view.status) == ("pass", "fail", "fail")
        assert run.governing.endswith("(owner's values)")

    def test_a_wall_that_cannot_be_checked_with_them_is_incomplete(self, agency):
        agency.set_criteria(soils={"retained": {"friction_angle": 10}})
        wall = changed(
            SOUND,
            geometry={"backslope": {"angle": 11}},
            layers=[each | {"length": 22, "count": 3} for each in SOUND["layers"]],
        )
        run = agency.received(wall).sections.get().latest
        assert (run.result["status"], run.verdict) == ("pass", "incomplete")

    def test_a_changed_basis_checks_again_all_but_the_issued(self, agency):
        basis = library.save_basis(
            AgencyBasis(team=agency.team), agency.admin, None, key="dot", title="DOT"
        )
        closed, under_way = (agency.received(SOUND | {"basis": "dot"}) for _ in range(2))
        issued(agency, closed)
        library.save_basis(basis, agency.admin, 1, settings={"strip_resistance": "1/4"})
        work()
        assert [each.sections.get().latest.verdict for each in (closed, under_way)] == [
            "pass",
            "fail",
        ]


class TestAnswers:
    @pytest.fixture
    def revision(self, agency):
        return agency.received(SOUND)

    def test_a_proposal_counts_only_once_it_is_accepted(self, agency, revision):
        assert (line(revision, "IX.8").state, line(revision, "IX.8").standing) == ("proposed", None)
        checklists.accept_proposals(revision, agency.reviewer)
        assert (line(revision, "IX.8").standing, line(revision, "I.3").standing) == ("yes", None)

    def test_an_override_needs_a_reason_and_keeps_needing_it(self, agency, revision):
        with pytest.raises(InvalidInputError, match="Reason"):
            checklists.answer_item(revision, agency.reviewer, "IX.8", 0, answer="no")
        assert checklists.answer_item(
            revision, agency.reviewer, "IX.8", 0, answer="no", reason="Splices"
        ).is_override
        with pytest.raises(InvalidInputError, match="Reason"):
            checklists.answer_item(revision, agency.reviewer, "IX.8", 1, reason=" ")

    def test_a_changed_section_makes_stale_only_what_rests_on_it(self, agency, revision):
        answer_all(agency, revision)
        agency.revise(revision.sections.get(), WEAK)
        stale = line(revision, "IX.8")
        assert (stale.state, stale.standing, stale.proposed) == ("stale", None, "no")
        assert line(revision, "I.3").standing == "yes"
        assert (
            checklists.answer_item(revision, agency.reviewer, "IX.8", 1, comment="Seen").state
            == "stale"
        )
        attachments.attach(revision, agency.reviewer, file(content=b"later"))
        assert line(revision, "I.3").state == "stale"

    def test_evidence_that_changed_unseen_is_not_accepted(self, agency, revision):
        seen = line(revision, "IX.8").fingerprint
        agency.revise(revision.sections.get(), SOUND | {"design_life": 80})
        assert checklists.accept_proposals(revision, agency.reviewer, {"IX.8": seen}) == 0
        with pytest.raises(ConflictError, match="evidence changed"):
            checklists.answer_item(revision, agency.reviewer, "IX.8", 0, seen, answer="yes")

    def test_two_reviewers_do_not_overwrite_each_other(self, agency, revision):
        checklists.answer_item(revision, agency.admin, "I.3", 0, answer="no", comment="Old survey")
        with pytest.raises(ConflictError, match=r"admin changed this.*Old survey"):
            checklists.answer_item(revision, agency.reviewer, "I.3", 0, answer="yes")
        assert line(revision, "I.3").standing == "no"

    def test_a_reworded_question_makes_its_answer_stale(self, agency, revision):
        answer_all(agency, revision)
        content = changed(revision.checklist)
        content["parts"][0]["items"][2]["question"] = "Is the survey from this year?"
        own = library.save_template(
            ChecklistTemplate(team=agency.team), agency.admin, None, content
        )
        assert line(revision, "I.3").standing == "yes"
        revision = submittals.change_revision(revision, agency.reviewer, None, checklist=own.key)
        assert (line(revision, "I.3").state, line(revision, "I.4").state) == ("stale", "answered")


class TestDecision:
    def test_a_sound_and_fully_answered_submittal_needs_no_reason(self, agency):
        answer_all(agency, revision := agency.received(SOUND))
        assert issued(agency, revision, "approved").obstacles == []

    @pytest.mark.parametrize(
        ("walls", "words"),
        [
            ([SOUND, WEAK], "fails in rupture"),
            (
                [changed(SOUND, products={"strip": {"connection": None}})],
                "is not checked for connection",
            ),
            ([], "No section has been checked"),
        ],
    )
    def test_an_approval_over_a_failed_or_unmade_check_needs_a_reason(self, agency, walls, words):
        answer_all(agency, revision := agency.received(*walls))
        with pytest.raises(InvalidInputError, match=words):
            issued(agency, revision, "approved_as_noted", reason=" ")
        record = issued(agency, revision, "approved_as_noted", reason="Tested on site")
        assert words in " ".join(record.obstacles)
        assert "Reason: Tested on site" in revision.submittal.events.first().details

    def test_a_reviewers_own_repair_is_not_approved_unsaid(self, agency):
        revision = agency.received(WEAK)
        agency.revise(revision.sections.get(), SOUND)
        answer_all(agency, revision)
        with pytest.raises(InvalidInputError, match="other than those submitted"):
            issued(agency, revision, "approved")
        issued(agency, revision)
        second = submittals.resubmit(revision.submittal, agency.vendor)
        assert second.sections.get().latest.version.load() == load_section(WEAK)

    def test_a_reason_covers_only_what_was_read(self, agency):
        revision = agency.received(SOUND)
        seen = reviews.digest_of(reviews.obstacles(revision)[0])
        agency.set_criteria(design_life=150)
        with pytest.raises(RefusedError, match="still being checked"):
            issued(agency, revision, "approved", reason="Short of time", seen=seen)
        work()
        with pytest.raises(RefusedError, match="has changed"):
            issued(agency, revision, "approved", reason="Short of time", seen=seen)

    def test_issuing_freezes_all_of_it(self, agency):
        answer_all(agency, revision := agency.received(SOUND))
        record = issued(agency, revision)
        agency.set_criteria(design_life=150)
        assert checklists.checklist_of(revision) == record.checklist
        assert revision.sections.get().latest.verdict == "pass"
        with pytest.raises(RefusedError, match="issued"):
            sections.revise_section(revision.sections.get(), load_section(WEAK), agency.admin)


def test_a_resubmittal_carries_open_comments_and_shows_what_changed(agency):
    first = agency.received(WEAK, SOUND | {"name": "Station 20"})
    section = first.sections.first()
    made = [
        comments.add_comment(first, agency.reviewer, text, section, "rupture", 9) for text in "ABC"
    ]
    comments.delete_comment(made[0], agency.reviewer)
    comments.change_comment(made[1], agency.reviewer, 1, is_open=False)
    issued(agency, first)
    second = submittals.resubmit(first.submittal, agency.vendor)
    (carried,) = second.comments.all()
    assert (carried.number, carried.text, carried.about) == (
        2,
        "C",
        "Wall 1, Station 10, rupture, layer 9",
    )
    agency.revise(carried.section, SOUND, agency.vendor)
    sections.withdraw(second.sections.last(), agency.vendor)
    attachments.detach(second.attachments.get(), agency.vendor)
    changes = resubmittals.changes_in(second)
    mended, gone = changes.sections
    assert (mended.verdict_before, mended.verdict_after, gone.change) == ("fail", "pass", "removed")
    assert [each.path for each in mended.inputs] == ["products.strip.yield_strength"]
    assert ("Rupture", "fail", "pass") in [
        (s.title, s.status_before, s.status_after) for s in mended.results
    ]
    assert changes.attachments_removed == ["drawings.pdf"]
    assert first.attachments.get().file.read() == b"%PDF drawings"
    assert (
        comments.add_comment(submittals.submit(second, agency.vendor), agency.reviewer, "D").number
        == 3
    )
