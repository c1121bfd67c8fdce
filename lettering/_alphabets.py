"""Which character stands for which: raised and lowered forms, the Symbol font, and look-alikes."""

# Unicode has no raised point, comma or stroke, so signs that look like them stand in.
ON_THE_LINE = "0123456789+-()=.,/abcdefghijklmnopqrstuvwxyz"
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾⁼ᐧ˒ᐟᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖ𐞥ʳˢᵗᵘᵛʷˣʸᶻ"
DIGITS = "0123456789"
LOWERED_DIGITS = "₀₁₂₃₄₅₆₇₈₉"

# The Symbol font draws these characters as those.
SYMBOL_FONT = dict(
    zip(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-*@¢£¤¥®²³´·¸¹»Ö×",
        "αβχδεφγηιϕκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ−∗≅′≤⁄∞→″≥×•÷≠≈√⋅",
        strict=True,
    )
)
# Word and many PDFs store that font's characters at U+F000 plus their code.
PRIVATE_SYMBOLS = {
    0xF000 + code: SYMBOL_FONT.get(chr(code), chr(code)) for code in range(0x20, 0x100)
}

# Cyrillic, then Greek, letters that cannot be told from Latin ones on a page.
LOOKALIKE_LETTERS = dict(
    zip(
        "аеорсухіјѕԁһԝкмАВЕКМНОРСТХІЈЅԜ" + "οκΑΒΕΖΗΙΚΜΝΟΡΤΥΧ",
        "aeopcyxijsdhwkmABEKMHOPCTXIJSW" + "okABEZHIKMNOPTYX",
        strict=True,
    )
)

LOOKALIKE_SIGNS = (
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("’‘′´", "'")
    | dict.fromkeys("“”″", '"')
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("✕✖⨯", "×")
    | dict.fromkeys("⋅∙", "·")
    | dict.fromkeys("⁄∕", "/")
    | {"∗": "*"}
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", "")
)
