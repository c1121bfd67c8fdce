"""Checks a `radhaz` that was installed away from the checkout. Takes the program's path."""

import re
import sys
import tempfile
from pathlib import Path

from tests.builders import pdf_text
from tests.servers import Installation

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        with Installation(Path(folder) / "data", program=(sys.argv[1],)).serving() as server:
            page = server.get("/studies/1/").decode()
            for asset in re.findall(r'"(/static/[^"]+)"', page):
                assert server.get(asset)
            assert "Environmental Assessment" in pdf_text(server.get("/studies/1/exhibit.pdf"))
        print("The installed Radhaz served its pages, their assets and a PDF.")
