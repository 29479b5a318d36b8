"""parsel's `Selector`, with selpath behind `css()`."""

import parsel

from ._errors import warn
from ._plans import Flavor, plan, plan_for_tree

__all__ = ["Selector"]

if not callable(getattr(parsel.Selector, "_css2xpath", None)):
    raise ImportError(f"selpath cannot reach the translator of parsel {parsel.__version__}")


class Selector(parsel.Selector):
    """The selectors that it returns are of this class too."""

    __slots__ = ()

    # `install()` lends this method to parsel's class.
    def _css2xpath(self: parsel.Selector, query: str) -> str:
        flavor: Flavor = "xml" if self.type == "xml" else "html"
        context = self.root
        xpath, notes = plan(flavor, query, context)
        if notes:
            warn(query, notes)
        if xpath:
            return xpath
        if not hasattr(context, "xpath"):
            # parsel reads a selector of the type "text" as HTML, and finds nothing in any other string.
            context = parsel.Selector(str(context), type="html").root
        # parsel keeps 2,048 compiled expressions of any size, but none that has EXSLT's `set:` in it.
        return f'({plan_for_tree(flavor, query, context)})["set:"]'
