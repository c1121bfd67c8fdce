"""Every rule that the documents cite, with the date of the text it was checked against."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Citation:
    reference: str
    text_of: str

    def __str__(self) -> str:
        return self.reference.replace(" ", "\u00a0") if "CFR" in self.reference else self.reference


CITATIONS = {
    "bulletin": Citation("OET Bulletin 65, Edition 97-01", "August 1997"),
    "limits": Citation("47 CFR 1.1310", "September 2026"),
    "limits_table": Citation("47 CFR 1.1310(e)(1)", "September 2026"),
    "evaluation": Citation("47 CFR 1.1307(b)", "September 2026"),
    "statement": Citation("47 CFR 1.1307(b)(1)", "September 2026"),
    "averaging": Citation("47 CFR 1.1307(b)(2)", "September 2026"),
    "categories": Citation("47 CFR 1.1307(b)(4)", "September 2026"),
    "signs": Citation("47 CFR 1.1307(b)(4)(vi)", "September 2026"),
    "shared_sites": Citation("47 CFR 1.1307(b)(5)", "September 2026"),
    "structures": Citation("47 CFR 25.115(j)", "April 2023"),
    "patterns": Citation("47 CFR 25.132(b)", "2019 or earlier"),
    "elevation": Citation("47 CFR 25.205", "2019 or earlier"),
    "envelope": Citation("47 CFR 25.209", "2022; its Ka range, September 2024"),
    "label": Citation("47 CFR 25.228(d)", "April 2023"),
    "faa": Citation("47 CFR 17.7", "2009, and 14 CFR 77.9"),
    "faa_height": Citation("47 CFR 17.7(a)", "2009, and 14 CFR 77.9"),
    "faa_slopes": Citation("47 CFR 17.7(b)", "2009, and 14 CFR 77.9"),
    "faa_shielded": Citation("47 CFR 17.7(e)(1)", "a quotation of 2018"),
    "faa_short": Citation("47 CFR 17.7(e)(3)", "a quotation of 2018"),
}
