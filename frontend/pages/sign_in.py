"""Signing in with a password, and asking for a new one."""

import logging
from typing import Any

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView, PasswordResetView
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render

from frontend.guards import throttles
from frontend.pages.errors import too_often
from walls import accounts

logger = logging.getLogger(__name__)


class SignInForm(AuthenticationForm):
    wait = 0

    def clean(self) -> dict[str, Any]:
        assert self.request is not None
        name = self.cleaned_data.get("username", "")
        guess = throttles.Guess(self.request, name)
        if guess.wait:
            self.wait = guess.wait
            raise ValidationError(f"Too many wrong passwords. {throttles.try_again(guess.wait)}")
        try:
            return super().clean()
        finally:
            if self.get_user():
                guess.was_right()
            facts = {"user": name, "address": throttles.address_of(self.request)}
            logger.info("Signed in" if self.get_user() else "Sign-in refused", extra=facts)


class SignIn(LoginView):
    template_name, form_class = "sign_in.html", SignInForm

    def form_invalid(self, form: Any) -> HttpResponse:
        response = super().form_invalid(form)
        if form.wait:
            response.status_code, response["Retry-After"] = 429, form.wait
        return response


@login_not_required
def forgotten_password(request: HttpRequest) -> HttpResponseBase:
    if not settings.SENDS_MAIL:
        return render(request, "forgotten.html", {"form": None})
    if request.method == "POST":
        address = request.POST.get("email", "").strip().casefold()
        limit, network = throttles.RESET_MAILS, throttles.network_of(request)
        if wait := throttles.STRANGERS.spend(network) or limit.spend(address):
            return too_often(request, wait)
    reset = PasswordResetView.as_view(
        template_name="forgotten.html",
        email_template_name="reset_mail.txt",
        subject_template_name="reset_subject.txt",
        # The link must not lead wherever the request says that it was sent.
        extra_email_context={"site": settings.SITE_URL or request.build_absolute_uri("/")[:-1]},
        token_generator=accounts.PASSWORD_LINKS,
        success_url="/sign-in/?sent",
    )
    return reset(request)
