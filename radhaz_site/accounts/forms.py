from django import forms
from django.contrib.auth.forms import UserCreationForm

from radhaz_site.accounts.models import Role, Token, User


class NewUserForm(UserCreationForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        fields = ("username", "role")


class UserForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = User
        fields = ("role", "is_active")

    def clean(self) -> None:
        """Call it in a transaction: the lock keeps two administrators from demoting each other."""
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
