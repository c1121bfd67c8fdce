from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm

from radhaz_site.accounts.models import Role, Token, User


class NewUserForm(UserCreationForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        fields = ("username", "role")


class UserForm(forms.ModelForm):  # type: ignore[type-arg]
    """Stores only what was changed on the page, which may be older than the user's row."""

    seen_role = forms.TypedChoiceField(
        choices=Role.choices, coerce=int, required=False, widget=forms.HiddenInput
    )
    seen_is_active = forms.NullBooleanField(widget=forms.HiddenInput)

    class Meta:
        model = User
        fields = ("role", "is_active")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial.update({f"seen_{name}": self.initial[name] for name in self.Meta.fields})

    def _keep_newer_values(self) -> None:
        for name in self.Meta.fields:
            seen, stored = self.cleaned_data.get(f"seen_{name}"), getattr(self.instance, name)
            if seen in (None, "", stored) or name not in self.cleaned_data:
                continue
            if self.cleaned_data[name] in (seen, stored):
                self.cleaned_data[name] = stored
            else:
                self._ask_again(name, stored)

    def _ask_again(self, name: str, stored: int) -> None:
        """Only a role has a third value to disagree about."""
        self.data = {**dict(self.data.items()), f"seen_{name}": stored}
        self.add_error(
            name,
            f"Somebody has since made this user's role {Role(stored).label.lower()}. Save again "
            "to use yours.",
        )

    def clean(self) -> None:
        """Call it in a transaction: the lock keeps two administrators from demoting each other."""
        self._keep_newer_values()
        if self.errors:
            return
        administrators = User.objects.select_for_update().filter(
            role=Role.ADMINISTRATOR, is_active=True
        )
        stays = (
            self.cleaned_data.get("role") == Role.ADMINISTRATOR and self.cleaned_data["is_active"]
        )
        if list(administrators.order_by("pk")) == [self.instance] and not stays:
            self.add_error("role", "This is the last administrator. Appoint another one first.")


class TokenForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Token
        fields = ("name",)
