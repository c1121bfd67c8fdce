from django.urls import include, path
from django.views.generic import RedirectView

import review.api  # noqa: F401  (it adds its route to the API)
from intake.views import understand
from studies.api import routes

handler500 = "radhaz_site.disks.server_error"

urlpatterns = [
    path("", RedirectView.as_view(pattern_name="studies:list"), name="home"),
    path("antennas/", include("antennas.urls")),
    path("studies/", include("studies.urls")),
    path("fleet/", include("fleet.urls")),
    path("review/", include("review.urls")),
    path("accounts/", include("radhaz_site.accounts.urls")),
    path("understand/", understand, name="understand"),
    path("api/v1/", routes.urls),
]
