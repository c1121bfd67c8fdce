from importlib import import_module

from django.apps import AppConfig


class FleetConfig(AppConfig):
    name = "fleet"

    def ready(self) -> None:
        import_module("fleet._outdating")  # which connects its receivers
