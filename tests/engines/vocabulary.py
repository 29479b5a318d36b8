"""Names and values as real pages write them."""

from __future__ import annotations

BOXES = ["div", "div", "span", "section", "nav", "fieldset", "legend", "details", "dialog"]
RARE_BOXES = [
    *[
        "x-y",
        "app-root",
        "ion-button",
        "font-face",
        "my-élément",
        "x-É",
        "emotion-😍",
        "x-a.b",
        "my_tag",
        "router-Link",
    ],
    *["o:p", "fb:like", "g:plusone", "st1:City", "svg:rect", "esi:include"],
    # XPath's own words, and names of SVG and MathML that are out of place.
    *["text", "node", "comment", "or", "clipPath", "g", "mi"],
]
SHAPES = [
    *["g", "a", "title", "use", "path", "text", "svg", "image", "style", "x-y", "font-face", "section", "nav"],
    *["linearGradient", "clipPath", "textPath", "feGaussianBlur", "animateTransform", "sodipodi:namedview", "rdf:RDF"],
]
FORMULA_PARTS = ["mrow", "mfrac", "semantics", "a", "x-y", "clipPath", "m:mi"]

RARE_ATTRIBUTES = [
    *["@click", "@submit.prevent", ":class", ":href", "v-on:click", "v-bind:href", "#default", "v-slot:[name]"],  # Vue
    *["x-data", "x-on:keyup.enter", "x-transition:enter-start", "hx-on::after-request", "on:click|once"],
    *["*ngIf", "(click)", "[(ngModel)]", "[class.active]", "_ngcontent-c1", "ng:app"],  # Angular
    *["wire:model", "wire:model.live.500ms", "wire:loading.class"],  # Livewire
    *["xmlns", "xmlns:xlink", "xmlns:og", "xlink:title", "xlink:foo", "xml:space", "xml:base", "inkscape:label"],
    *["preserveAspectRatio", "gradientUnits", "stdDeviation", "refX", "definitionURL", "onClick", "data-testId"],
    *["data-größe", "data-É", "名前", "data-😀", "2x", "aria-label", "rel", "method", "target", "dir", "media"],
]
CLASSES = [
    *["md:w-1/2", "w-[32px]", "hover:bg-sky-500/50", "[&>p]:mt-2", "before:content-['x']", "2xl:p-0.5", "-mt-1"],
    *["!flex", "@md:flex", "w-1/2", 'bg-[url("a\'b")]', "card__title--big", "größe", "按钮", "😀", "a\u00a0b"],
]
VALUES = [
    *["x", "X", "X-y", "y x", "", " ", "nofollow noopener", "POST", "_blank", "/a?b=1&c=2#d", "0 0 24 24", "1.0", "01"],
    *["open = !open", "it's", 'say "hi"', "a['b'] = \"c\"", "a\tb", "a\nb", "a\\b", "a | b", "a\u00a0b"],
    *["é😀", "É😀", "Straße", "İ", "\u212a", "k", "Да", "日本語"],
]
TEXTS = [
    *["Add to cart", "\n  ADD  to\tcart\n", "Add", "add", " ", "to cart", "Add\u00a0to", 'it\'s "x"', "1 < 2 & 3"],
    *["Été", "ÉTÉ", "été", "Straße", "STRASSE", "ΟΔΟΣ", "οδος", "Корзина", "КОРЗИНА", "カート😀", "İ", "\u212a", "k"],
]

INPUT_TYPES = ["text", "RADIO", "radio", "radio", "checkbox", "submit", "image", "hidden", "range", "number", "number"]
INPUT_TYPES += ["email", "url", "date", "file", "color", "reset", "button", "password", "nonsense", ""]
INPUT_VALUES = ["", " ", "\n", "\t", "x", "1", "1.", ".5", "-", "-.", "+1", "1e3", "1E-3", "1e", "1e+", "1e999", "1-1"]
LANGUAGES = ["en", "EN-us", "en_US", "en-", "en-US.x", "en-abcdefghi", "de-Latn-DE", "eng", ""]
COMMON_ATTRIBUTES: dict[str, list[str]] = {
    "type": ["x", "X"],
    "lang": LANGUAGES,
    "xml:lang": ["de", "en"],
    "contenteditable": ["", "TRUE", "false", "plaintext-only", "nonsense"],
    "viewBox": ["0 0 1 1"],
    "href": ["#x"],
    "xlink:href": ["#x", "#y"],
}
FLAG = [""]
OWN_ATTRIBUTES: dict[str, dict[str, list[str]]] = {
    "input": {
        "type": INPUT_TYPES,
        "name": ["r", "r", "s", ""],
        "value": [*INPUT_VALUES, " 1"],
        "placeholder": ["", "p"],
    }
    | dict.fromkeys(["checked", "disabled", "required", "readonly"], FLAG),
    "button": {"type": ["submit", "reset", "BUTTON", "nonsense"], "disabled": FLAG, "form": ["form-i", "form-j", ""]},
    "textarea": {"placeholder": ["p"]} | dict.fromkeys(["disabled", "required", "readonly"], FLAG),
    "select": {"size": ["0", "1", "2", "2px", "1.5", " +3", "-2", "x"]}
    | dict.fromkeys(["multiple", "disabled", "required"], FLAG),
    "option": {"selected": FLAG, "disabled": FLAG},
    "optgroup": {"disabled": FLAG},
    "fieldset": {"disabled": FLAG},
    "details": {"open": FLAG, "name": ["d", ""]},
    "dialog": {"open": FLAG},
    "progress": {"value": ["1"]},
    "nav": {"is": ["x-z"]},
    "svg": {"xmlns": ["http://www.w3.org/2000/svg"], "xmlns:xlink": ["http://www.w3.org/1999/xlink"]},
    "math": {"xmlns": ["http://www.w3.org/1998/Math/MathML"], "definitionURL": ["x"]},
    "html": {"xmlns": ["http://www.w3.org/1999/xhtml"], "xmlns:fb": ["urn:fb"]},
}

FORM_STATES = ["checked", "default", "disabled", "enabled", "required", "optional", "read-only", "read-write"]
FORM_STATES += ["placeholder-shown", "indeterminate"]
STATES = [*FORM_STATES, "link", "any-link", "defined", "open", "hover", "root", "empty", "scope"]
STATES += ["lang(en)", "lang(EN-US)", "lang(de)", "lang(de-DE)", "lang(fr)"]
EDGES = [f"{end}-{kind}" for end in ("first", "last", "only") for kind in ("child", "of-type")]
FORMULAS = ["1", "2", "3", "odd", "even", "-n+2", "n+2", "3n-1", "-2n+3", "n", "0"]
