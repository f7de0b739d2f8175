"""What is done by the clock. Any number of workers may do it at once."""

from datetime import timedelta

from django.contrib.sessions.models import Session
from django.utils import timezone

from walls import mail, receipts
from walls.models import Receipt, Worker

EVERY = timedelta(minutes=5)


def keep_house() -> None:
    now = timezone.now()
    mail.remind()
    Session.objects.filter(expire_date__lt=now).delete()
    Receipt.objects.filter(created_at__lt=now - receipts.LIFE).delete()
    Worker.objects.filter(seen_at__lt=now - timedelta(hours=1)).delete()
