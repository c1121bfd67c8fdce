"""The product's settings, with a data folder and a database that the tests may ruin."""

import atexit
import os
import shutil
import tempfile

os.environ["RADHAZ_DATA_DIR"] = tempfile.mkdtemp(prefix="radhaz-tests-")
atexit.register(shutil.rmtree, os.environ["RADHAZ_DATA_DIR"], ignore_errors=True)

from radhaz_site.settings import *  # noqa: E402, F403
from radhaz_site.settings import DATA_DIR, DATABASES  # noqa: E402

# A file, not memory, so that threads meet the same locking as in production.
if "sqlite" in DATABASES["default"]["ENGINE"]:
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
DATABASES["default"]["CONN_MAX_AGE"] = 0
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
