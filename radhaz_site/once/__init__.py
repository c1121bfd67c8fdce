"""A form acts once, however often the browser sends it.

Every form carries a token that is new each time its page is made. The first post that acts leaves
a receipt under that token and what was posted. The same post again gets the first one's answer. A
post with no token, as a program sends it, acts every time.
"""

from radhaz_site.once._marks import FIELD, mark_as_done

__all__ = ["FIELD", "mark_as_done"]
