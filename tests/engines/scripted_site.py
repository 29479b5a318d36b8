"""`--unused` on a page that Bootstrap's own script runs, while Chromium works each of its components.

No selector that matches at any moment may be listed. The size of the list is printed beside that of PurgeCSS's.
"""

from __future__ import annotations

from pathlib import Path

from playwright.sync_api import Page

from harness import FRAMEWORKS, NODE_MODULES, Tally, chromium, finish, node, selpath

PAGE = Path(__file__).with_name("scripted_site.html")
SHEET = FRAMEWORKS["Bootstrap"]
SCRIPT = NODE_MODULES / "bootstrap/dist/js/bootstrap.bundle.min.js"

# Tries the selectors, less their pseudo-elements, after each change. Some classes are on an element only while the
# script forces a layout, so that counts as a change too.
WATCH = """selectors => {
    const bare = selector => selector.replace(/::[\\w-]+.*$/, ':is(*)');
    const open = new Set(selectors.filter(it => CSS.supports(`selector(${bare(it)})`)));
    window.matched = [];
    window.look = () => open.forEach(it => document.querySelector(bare(it)) && open.delete(it) && matched.push(it));
    new MutationObserver(look).observe(document, {subtree: true, childList: true, attributes: true});
    const height = Object.getOwnPropertyDescriptor(HTMLElement.prototype, 'offsetHeight').get;
    Object.defineProperty(HTMLElement.prototype, 'offsetHeight', {get() { look(); return height.call(this); }});
    look();
    return [...matched];
}"""
PURGED = """([page, script, sheet]) => require('child_process').execFileSync(
    process.execPath, ['node_modules/.bin/purgecss', '--css', sheet, '--content', page, script, '--rejected'],
    {encoding: 'utf8', maxBuffer: 1e8})"""

# What to click, and what then has to appear.
STEPS = [
    ("#toggler", "#bar.show"),
    ("#toggler", "#bar.collapse:not(.show)"),
    ("#bar-menu", "nav .dropdown-menu.show[data-bs-popper]"),
    ("#menu", ".dropup .dropdown-menu.show"),
    ("#fold", "#second.show"),
    ("#tab", "#pane.active.show"),
    ("#toggle", "#toggle.active"),
    ("#next", "#slide.active"),
    ("#previous", "#slide:not(.active, .carousel-item-end)"),
    *((f"#tip-{side}", f".tooltip.show[data-popper-placement={side}]") for side in ["top", "right", "bottom", "left"]),
    *((f"#pop-{side}", f".popover.show[data-popper-placement={side}]") for side in ["top", "right", "bottom", "left"]),
    ("#toast-on", ".toast.show:not(.showing)"),
    ("#toast-off", ".toast.hide:not(.show)"),
    ("#alert-off", "body:not(:has(.alert))"),
    ("#send", "form.was-validated"),
    ("#drawer-on", ".offcanvas.show:not(.showing)"),
    ("#drawer-off", "body:not(:has(.offcanvas-backdrop, .hiding))"),
    ("#modal-on", ".modal.show:focus"),
    (".modal", ".modal-static"),
    ("#modal-off", "body:not(:has(.modal-backdrop))"),
]


def drive(page: Page, selectors: list[str]) -> tuple[set[str], set[str]]:
    """The selectors that match before the script runs, and those that match at any time."""
    page.set_viewport_size({"width": 900, "height": 1600})
    page.set_content(PAGE.read_text())
    page.add_style_tag(path=SHEET)
    at_rest = set(page.evaluate(WATCH, selectors))
    page.add_script_tag(path=SCRIPT)
    page.evaluate("start()")
    for target, outcome in STEPS:
        page.locator(target).click(position={"x": 4, "y": 4})
        page.wait_for_function("it => (look(), document.querySelector(it))", arg=outcome)
        if target.startswith(("#tip", "#pop")):
            page.locator(target).evaluate("it => it.click()")
    return at_rest, set(page.evaluate("matched"))


def listed(*options: str) -> set[str]:
    return {it["selector"] for it in selpath(["--stylesheet", str(SHEET), "--in", str(PAGE), "--unused", *options])}


def main() -> None:
    selectors = {it["selector"] for it in selpath(["--stylesheet", str(SHEET), "--dialect", "css"])}
    with chromium() as page:
        at_rest, matched = drive(page, sorted(selectors))
    ours, blind = listed("--scripts", str(SCRIPT)), listed()
    purged = node(f"paths => JSON.parse(({PURGED})(paths))[0].rejected", [str(PAGE), str(SCRIPT), str(SHEET)])
    theirs = {it.strip() for it in purged} & selectors
    print(f"{len(selectors)} distinct selectors; {len(matched)} matched, {len(matched - at_rest)} of them only later")
    for name, found in [("selpath --scripts", ours), ("selpath", blind), ("PurgeCSS", theirs)]:
        print(f"{name} lists {len(found)}, of which {len(found & matched)} matched")

    sound, telling = Tally("what matched is not listed"), Tally("the page tells a good list from a bad one")
    for selector in sorted(matched):
        sound.compare(selector not in ours, True, selector)
    telling.compare(bool(blind & matched), True, "without the script, a selector that matched is listed")
    telling.compare(len(ours) > len(selectors) / 2, True, "most of the sheet is listed")
    finish(sound, telling)


if __name__ == "__main__":
    main()
