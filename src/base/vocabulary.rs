//! The lists of names in the HTML standard that selectors and the reader depend on.

pub const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";
pub const XHTML_NAMESPACE: &str = "http://www.w3.org/1999/xhtml";
pub const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";
pub const MATHML_NAMESPACE: &str = "http://www.w3.org/1998/Math/MathML";
pub const XLINK_NAMESPACE: &str = "http://www.w3.org/1999/xlink";

/// The elements whose children are HTML again: SVG's three, and then MathML's.
#[rustfmt::skip]
pub const INTEGRATION_POINTS: &[&str] = &["foreignobject", "desc", "title", "mi", "mo", "mn", "ms", "mtext"];

/// Names with a hyphen that are not custom elements.
#[rustfmt::skip]
pub const RESERVED_NAMES: &[&str] = &[
    "annotation-xml", "color-profile", "font-face", "font-face-src", "font-face-uri",
    "font-face-format", "font-face-name", "missing-glyph",
];

#[rustfmt::skip]
const SVG_ELEMENTS: &[&str] = &[
    "altGlyph", "altGlyphDef", "altGlyphItem", "animateColor", "animateMotion", "animateTransform",
    "clipPath", "feBlend", "feColorMatrix", "feComponentTransfer", "feComposite", "feConvolveMatrix",
    "feDiffuseLighting", "feDisplacementMap", "feDistantLight", "feDropShadow", "feFlood", "feFuncA",
    "feFuncB", "feFuncG", "feFuncR", "feGaussianBlur", "feImage", "feMerge", "feMergeNode",
    "feMorphology", "feOffset", "fePointLight", "feSpecularLighting", "feSpotLight", "feTile",
    "feTurbulence", "foreignObject", "glyphRef", "linearGradient", "radialGradient", "textPath",
];

#[rustfmt::skip]
const FOREIGN_ATTRIBUTES: &[&str] = &[
    "attributeName", "attributeType", "baseFrequency", "baseProfile", "calcMode", "clipPathUnits",
    "definitionURL", "diffuseConstant", "edgeMode", "filterUnits", "glyphRef", "gradientTransform",
    "gradientUnits", "kernelMatrix", "kernelUnitLength", "keyPoints", "keySplines", "keyTimes",
    "lengthAdjust", "limitingConeAngle", "markerHeight", "markerUnits", "markerWidth",
    "maskContentUnits", "maskUnits", "numOctaves", "pathLength", "patternContentUnits",
    "patternTransform", "patternUnits", "pointsAtX", "pointsAtY", "pointsAtZ", "preserveAlpha",
    "preserveAspectRatio", "primitiveUnits", "refX", "refY", "repeatCount", "repeatDur",
    "requiredExtensions", "requiredFeatures", "specularConstant", "specularExponent", "spreadMethod",
    "startOffset", "stdDeviation", "stitchTiles", "surfaceScale", "systemLanguage", "tableValues",
    "targetX", "targetY", "textLength", "viewBox", "viewTarget", "xChannelSelector",
    "yChannelSelector", "zoomAndPan",
];

/// The spelling that the parser gives an SVG element, where it has capitals.
pub fn svg_element(lower: &str) -> Option<&'static str> {
    SVG_ELEMENTS.iter().copied().find(|name| name.eq_ignore_ascii_case(lower))
}

/// The same for an attribute of SVG or MathML.
pub fn foreign_attribute(lower: &str) -> Option<&'static str> {
    FOREIGN_ATTRIBUTES.iter().copied().find(|name| name.eq_ignore_ascii_case(lower))
}

/// The attributes that the parser puts in a namespace on SVG and MathML.
#[rustfmt::skip]
pub const NAMESPACED_ATTRIBUTES: &[&str] = &[
    "xlink:actuate", "xlink:arcrole", "xlink:href", "xlink:role", "xlink:show", "xlink:title",
    "xlink:type", "xml:lang", "xml:space", "xmlns", "xmlns:xlink",
];

/// The namespace and the local name that one of those gets.
pub fn foreign_namespace(written: &str) -> Option<(&'static str, &str)> {
    NAMESPACED_ATTRIBUTES.contains(&written).then(|| match written.split_once(':') {
        Some(("xlink", local)) => (XLINK_NAMESPACE, local),
        Some(("xml", local)) => (XML_NAMESPACE, local),
        declaration => ("http://www.w3.org/2000/xmlns/", declaration.map_or(written, |(_, local)| local)),
    })
}

/// These start tags close an open `<svg>` or `<math>`. Any other name, even `input` or
/// `section`, becomes a foreign element there.
#[rustfmt::skip]
pub fn is_always_html(lower: &str) -> bool {
    matches!(lower,
        "b" | "big" | "blockquote" | "body" | "br" | "center" | "code" | "dd" | "div" | "dl" | "dt"
        | "em" | "embed" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "head" | "hr" | "i" | "img"
        | "li" | "listing" | "menu" | "meta" | "nobr" | "ol" | "p" | "pre" | "ruby" | "s" | "small"
        | "span" | "strong" | "strike" | "sub" | "sup" | "table" | "tt" | "u" | "ul" | "var")
}

/// Whether an element of this name can be foreign next to an HTML element.
pub fn switches_namespace(lower: &str) -> bool {
    matches!(lower, "svg" | "math" | "annotation-xml" | "mglyph" | "malignmark")
        || INTEGRATION_POINTS.contains(&lower)
}

/// HTML's own elements that take part in forms or have keyword attributes. SVG and MathML
/// define none of these names.
#[rustfmt::skip]
pub fn is_html_only(lower: &str) -> bool {
    matches!(lower,
        "area" | "button" | "fieldset" | "form" | "html" | "input" | "label" | "link" | "optgroup"
        | "option" | "select" | "source" | "td" | "textarea" | "th" | "tr")
}

#[rustfmt::skip]
pub fn value_ignores_case(lower: &str) -> bool {
    matches!(lower,
        "accept" | "accept-charset" | "align" | "alink" | "axis" | "bgcolor" | "charset" | "checked"
        | "clear" | "codetype" | "color" | "compact" | "declare" | "defer" | "dir" | "direction"
        | "disabled" | "enctype" | "face" | "frame" | "hreflang" | "http-equiv" | "lang" | "language"
        | "link" | "media" | "method" | "multiple" | "nohref" | "noresize" | "noshade" | "nowrap"
        | "readonly" | "rel" | "rev" | "rules" | "scope" | "scrolling" | "selected" | "shape"
        | "target" | "text" | "type" | "valign" | "valuetype" | "vlink")
}

/// Whether HTML has, or once had, an element of this name.
#[rustfmt::skip]
pub fn is_html_element(lower: &str) -> bool {
    is_always_html(lower) || is_html_only(lower) || matches!(lower,
        "a" | "abbr" | "acronym" | "address" | "applet" | "article" | "aside" | "audio" | "base"
        | "basefont" | "bdi" | "bdo" | "blink" | "canvas" | "caption" | "cite" | "col" | "colgroup"
        | "data" | "datalist" | "del" | "details" | "dfn" | "dialog" | "dir" | "figcaption" | "figure"
        | "font" | "footer" | "frame" | "frameset" | "header" | "hgroup" | "iframe" | "ins" | "kbd"
        | "legend" | "main" | "map" | "mark" | "marquee" | "meter" | "nav" | "noembed" | "noframes"
        | "noscript" | "object" | "output" | "param" | "picture" | "progress" | "q" | "rb" | "rp" | "rt"
        | "rtc" | "samp" | "script" | "search" | "section" | "selectedcontent" | "slot" | "style"
        | "summary" | "tbody" | "template" | "tfoot" | "thead" | "time" | "title" | "track" | "video"
        | "wbr" | "xmp")
}

/// Whether SVG or MathML has an element of this name, and HTML has none.
#[rustfmt::skip]
pub fn is_foreign_element(lower: &str) -> bool {
    svg_element(lower).is_some() || matches!(lower,
        "svg" | "animate" | "circle" | "defs" | "desc" | "ellipse" | "filter" | "g" | "image" | "line"
        | "marker" | "mask" | "metadata" | "mpath" | "path" | "pattern" | "polygon" | "polyline" | "rect"
        | "set" | "stop" | "switch" | "symbol" | "text" | "tspan" | "use" | "view"
        | "math" | "annotation" | "annotation-xml" | "maction" | "merror" | "mfrac" | "mi" | "mmultiscripts"
        | "mn" | "mo" | "mover" | "mpadded" | "mphantom" | "mroot" | "mrow" | "ms" | "mspace" | "msqrt"
        | "mstyle" | "msub" | "msubsup" | "msup" | "mtable" | "mtd" | "mtext" | "mtr" | "munder"
        | "munderover" | "semantics")
}

/// Whether a browser's own style sheet sets this element apart from the text around it.
#[cfg(feature = "documents")]
#[rustfmt::skip]
pub fn is_block(lower: &str) -> bool {
    matches!(lower,
        "address" | "article" | "aside" | "blockquote" | "body" | "br" | "caption" | "center" | "dd"
        | "details" | "dialog" | "dir" | "div" | "dl" | "dt" | "fieldset" | "figcaption" | "figure"
        | "footer" | "form" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "head" | "header" | "hgroup" | "hr"
        | "html" | "legend" | "li" | "listing" | "main" | "menu" | "nav" | "ol" | "optgroup" | "option"
        | "p" | "plaintext" | "pre" | "search" | "section" | "summary" | "table" | "tbody" | "td" | "text"
        | "tfoot" | "th" | "thead" | "title" | "tr" | "ul" | "xmp")
}
