from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from radhaz_site.accounts import views

app_name = "accounts"

urlpatterns = [
    path("", views.own_tokens, name="tokens"),
    path("sign-in/", LoginView.as_view(template_name="accounts/sign_in.html"), name="sign_in"),
    path("sign-out/", LogoutView.as_view(), name="sign_out"),
    path("password/", views.change_password, name="password"),
    path("tokens/<int:token_id>/revoke/", views.revoke_token, name="token_revoke"),
    path("users/", views.list_users, name="users"),
    path("users/new/", views.add_user, name="user_new"),
    path("users/<int:user_id>/", views.edit_user, name="user"),
    path("users/<int:user_id>/password/", views.set_password, name="user_password"),
]
