from datetime import timedelta

import pytest
from django.db import OperationalError
from django.utils import timezone

from analysis import load_section
from tests.sections import strip_wall
from walls import jobs, operations, projects, reporting, reviews, sections, submittals, workers
from walls.editing import RefusedError
from walls.models import Report, Run, Worker


@pytest.fixture
def woken(monkeypatch):
    queues = []
    monkeypatch.setattr(jobs, "wake", lambda queue, times=1: queues.extend([queue] * times))
    return queues


def fall_silent(run, **fields):
    earlier = timezone.now() - 2 * workers.silence()
    Run.objects.filter(pk=run.pk).update(touched_at=earlier, **fields)


def state(run):
    run.refresh_from_db()
    return run.status


def submit(user, *names):
    project = projects.create_project(user, "Batch")
    return [sections.add_section(project, load_section(strip_wall(name=n)), user) for n in names]


def taken(count):
    names = []
    for _ in range(count):
        jobs.perform(*jobs.next_in("checks"), lambda run: names.append(run.version.name) or {})
    return "".join(names)


def test_a_job_delivered_twice_is_done_once(queued_run):
    calls = []
    for _ in range(2):
        jobs.perform(Run, queued_run.pk, lambda run: calls.append(run.pk) or {"verdict": "fail"})
    assert calls == [queued_run.pk]
    assert (state(queued_run), queued_run.verdict) == ("done", "fail")


def test_teams_take_turns_whoever_came_first(owner, outsider):
    submit(owner, *"abcdef")
    assert taken(2) == "ab"
    first, _ = submit(outsider, *"XY")
    assert jobs.ahead_of(first) == 2
    assert taken(6) == "cdXeYf"
    assert jobs.next_in("checks") is None


def test_a_run_that_someone_watches_goes_ahead_of_its_own_batch(owner, outsider, client):
    *_, last = submit(owner, *"abcdef")
    client.force_login(owner)
    workers.pulse("checks")
    submit(outsider, "X")
    assert "Queued…" in client.get(f"/runs/{last.pk}/").text
    assert taken(7) == "fbXcdea"


def test_a_pdf_is_not_in_the_way_of_a_check(done_run, owner):
    report = reporting.request_report(done_run)
    (run,) = submit(owner, "a")
    assert (jobs.next_in("checks"), jobs.ahead_of(run)) == ((Run, run.pk), 0)
    assert (jobs.next_in("reports"), jobs.next_in("studies")) == ((Report, report.pk), None)


def test_a_crash_is_a_visible_failure_that_can_be_retried(queued_run):
    jobs.perform(Run, queued_run.pk, lambda run: 1 / 0)
    assert state(queued_run) == "failed"
    assert "fault of its own" in queued_run.error
    assert (queued_run.verdict, queued_run.result) == ("", None)
    jobs.retry(queued_run)
    assert (queued_run.status, queued_run.error) == ("queued", "")


def test_an_outage_is_waited_out_twice_and_then_named(queued_run):
    def meet_outage(run):
        raise OperationalError

    for _ in range(2):
        jobs.perform(Run, queued_run.pk, meet_outage)
        assert (state(queued_run), jobs.next_in("checks")) == ("queued", None)
        Run.objects.update(not_before=timezone.now() - timedelta(seconds=1))
        assert jobs.next_in("checks") == (Run, queued_run.pk)
    jobs.perform(Run, queued_run.pk, meet_outage)
    assert (state(queued_run), queued_run.error) == ("failed", "The database is unavailable.")


def test_retry_leaves_a_finished_run_alone(done_run):
    jobs.retry(done_run)
    assert done_run.status == "done"


def test_a_dead_workers_job_is_queued_again(queued_run, woken):
    fall_silent(queued_run, status="running", attempts=1)
    workers.pulse("checks")
    assert (state(queued_run), woken) == ("queued", ["checks"])


def test_a_job_that_keeps_killing_workers_fails(queued_run, woken):
    fall_silent(queued_run, status="running", attempts=jobs.MOST_ATTEMPTS)
    workers.pulse("checks")
    assert (state(queued_run), woken) == ("failed", [])


def test_only_a_job_that_waits_beside_an_idle_worker_is_sent_again(queued_run, woken):
    workers.pulse("checks", is_idle=True)
    fall_silent(queued_run)
    workers.pulse("checks")
    assert woken == []
    for _ in range(2):
        workers.pulse("checks", is_idle=True)
    assert woken == ["checks"]


def test_the_pulse_keeps_a_long_job_alive(queued_run, woken):
    def slow(run):
        fall_silent(run)
        workers.pulse("checks")
        return {}

    jobs.perform(Run, queued_run.pk, slow)
    assert (state(queued_run), woken) == ("done", [])


def test_a_worker_that_was_given_up_on_cannot_write(queued_run):
    def overtaken(run):
        Run.objects.update(status="queued")
        jobs.perform(Run, run.pk, lambda _: {"verdict": "fail"})
        return {"verdict": "pass"}

    jobs.perform(Run, queued_run.pk, overtaken)
    assert (state(queued_run), queued_run.verdict) == ("done", "fail")


def test_a_broker_that_is_down_loses_nothing_and_is_tried_once(
    owner, monkeypatch, django_capture_on_commit_callbacks
):
    def refuse(*_, **__):
        tries.append(1)
        raise ConnectionError

    tries = []
    monkeypatch.setattr(jobs.current_app._get_current_object(), "send_task", refuse)
    monkeypatch.setattr(jobs, "_broker_rests_until", 0)
    with django_capture_on_commit_callbacks(execute=True):
        runs = submit(owner, *"abc")
    assert (tries, {*map(state, runs)}) == ([1], {"queued"})


def test_a_worker_counts_as_alive_until_it_falls_silent(db):
    assert not workers.has_worker("checks")
    workers.pulse("checks")
    assert workers.has_worker("checks")
    Worker.objects.update(seen_at=timezone.now() - 2 * workers.silence())
    assert not workers.has_worker("checks")


def test_a_document_comes_back_as_it_was_stored(queued_run):
    """PostgreSQL's own JSON type would change each of these."""
    document = {"zinc": 1e22, "b": -0.0, "a": [1.0, 1]}
    Run.objects.update(result=document)
    assert repr(Run.objects.get().result) == repr(document)


def test_the_failed_run_of_an_issued_review_stays_failed(agency):
    revision = submittals.submit(agency.draft(strip_wall()), agency.vendor)
    jobs.perform(Run, revision.sections.get().run_id, lambda run: 1 / 0)
    reviews.issue(revision, agency.admin, "rejected")
    with pytest.raises(RefusedError, match="has no result"):
        sections.retry_failures(Run.objects.get(), agency.admin)
    assert (operations.retry(agency.admin, Run), Run.objects.get().status) == (0, "failed")


def test_a_section_that_was_submitted_meanwhile_cannot_be_withdrawn(agency):
    section = (revision := agency.draft(strip_wall())).sections.get()
    submittals.submit(revision, agency.vendor)
    with pytest.raises(RefusedError, match="stays in the review"):
        sections.withdraw(section, agency.admin)
