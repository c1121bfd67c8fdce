from django.urls import path

from review import views

app_name = "review"
urlpatterns = [
    path("", views.start, name="start"),
    path("<uuid:upload_id>/", views.result, name="result"),
    path("<uuid:upload_id>/crop.png", views.crop, name="crop"),
]
