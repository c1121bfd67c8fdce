"""The system's Chromium, or failing that the one that Playwright installed."""

import os
import shutil

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def chromium_path():
    return (
        os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    )


def launch(playwright):
    return playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)
