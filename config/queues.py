"""The queues. Each has its own workers, so that slow work never holds up a check."""

CHECKS, REPORTS, STUDIES = "checks", "reports", "studies"
# The seconds after which a job is taken to have hung. A review's PDF can hold hundreds of sections.
TIME_LIMITS = {CHECKS: 300, REPORTS: 7200, STUDIES: 900}
QUEUES = tuple(TIME_LIMITS)
