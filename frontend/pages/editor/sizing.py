"""Laying out a draft's reinforcement. A worker does it, while the editor keeps asking."""

from functools import partial
from typing import Any

from analysis.design.sizing import Sizing
from frontend.pages.editor.draft import Draft
from frontend.pages.editor.reading import Reading
from walls import advice, sections, workers
from walls.models import Project, User

_NO_WORKER = "No worker is running. Sizing starts as soon as one is."


def size(draft: Draft, project: Project, user: User) -> tuple[Draft, dict[str, Any]]:
    """The draft, changed once the design is there, and what to tell the engineer."""
    content = Reading(draft, partial(sections.load_for, project.team)).content
    if content is None:
        draft.values["tried"] = "yes"
        return draft, {"refusal": "To size it, put right what is listed. One layer is enough."}
    job = advice.request_sizing(project, user, content)
    if job.is_pending:
        doing = "Laying out the reinforcement…" if workers.has_worker(job.queue) else _NO_WORKER
        return draft, {"said": doing, "is_sizing": True}
    result, error = job.result, job.error
    # The owner's criteria may have changed by the next time.
    job.delete()
    if not result:
        return draft, {"refusal": f"It could not be sized. {error}"}
    sizing = Sizing.from_dict(result)
    if sizing.section is None:
        return draft, {"refusal": " ".join(["No design passes.", *sizing.blockers])}
    sized = Draft.of(sizing.section)
    sized.values["based_on"] = draft["based_on"]
    dropped = ["The vendor's figures stay with the earlier version."] * bool(content.vendor_results)
    return sized, {"said": " ".join(["Sized.", *sizing.summary, *dropped])}
