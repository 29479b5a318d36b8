//! The pseudo-classes that we know by name, and the argument that each takes.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pseudo {
    Root,
    Empty,
    Scope,
    /// `:first-child`, `:last-of-type` and so on.
    Edge(Siblings, End),
    Only(Siblings),
    Nth(Siblings, End),
    /// Oga's `:nth(k)`.
    OnAxis,
    /// jQuery's positions among all the matches so far.
    Among(Pick),
    /// jQuery's opposite of `:empty`.
    Parent,
    /// jQuery's `:visible` and the like.
    Layout,
    Not,
    Is,
    Where,
    Has,
    /// `:-webkit-any()`, an `:is()` that takes only compounds and forgives nothing.
    AnyCompound,
    Text(TextTest),
    Lang,
    Dir,
    Html(HtmlState),
    /// A state that a static document never has.
    Never(Shape),
    /// The same, under a name that Chromium does not know.
    NeverElsewhere,
    /// `:valid` and its kin, which depend on a browser's checks of a control's value.
    Validity(Validity),
    /// `:before` and the three others that predate the double colon.
    OldPseudoElement,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pick {
    /// `:first` and `:last`, by their index.
    Fixed(i8),
    Equal,
    Less,
    Greater,
    /// `:even` and `:odd`, by the remainder of their index.
    Every(i8),
}

/// jQuery's names for kinds of HTML element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Control {
    Header,
    Input,
    Button,
    Submit,
    Reset,
    Text,
    /// An `<input>` of this type.
    Typed(&'static str),
    Selected,
}

/// How all the text in an element is compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextTest {
    /// `:contains()`: as it is.
    Contains,
    /// `:-soup-contains()`: the same, for any of several texts.
    ContainsAny,
    /// `:-soup-contains-own()`: the same, in one of its own text nodes.
    OwnContainsAny,
    /// `:has-text()`: a part of it, ignoring case and runs of white space.
    Has,
    /// `:text-is()`: the whole of it, ignoring runs of white space.
    Is,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Siblings {
    All,
    OfType,
}

/// The end that siblings are counted from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    First,
    Last,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HtmlState {
    Link,
    Checked,
    Default,
    Indeterminate,
    Disabled,
    Enabled,
    Required,
    Optional,
    ReadOnly,
    ReadWrite,
    PlaceholderShown,
    Defined,
    Open,
    Is(Control),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Validity {
    Valid,
    Invalid,
    Range,
}

/// What stands between a pseudo-class's parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Bare,
    Selectors,
    OneCompound,
    Formula,
    OneWord,
    Words,
    AttributeName,
    Index,
    Unknown,
}

/// Declares the names once, as a list for suggestions and as a `match` for speed.
macro_rules! names {
    ($list:ident, $find:ident: $($($name:literal)|+ => $pseudo:expr,)+) => {
        pub(crate) const $list: &[&str] = &[$($($name,)+)+];

        pub(crate) fn $find(lower_name: &str) -> Pseudo {
            match lower_name {
                $($($name)|+ => $pseudo,)+
                _ => Pseudo::Unknown,
            }
        }
    };
}

names! { BARE_NAMES, find_bare:
    "root" => Pseudo::Root,
    "empty" => Pseudo::Empty,
    "scope" => Pseudo::Scope,
    "first-child" => Pseudo::Edge(Siblings::All, End::First),
    "last-child" => Pseudo::Edge(Siblings::All, End::Last),
    "only-child" => Pseudo::Only(Siblings::All),
    "first-of-type" => Pseudo::Edge(Siblings::OfType, End::First),
    "last-of-type" => Pseudo::Edge(Siblings::OfType, End::Last),
    "only-of-type" => Pseudo::Only(Siblings::OfType),
    "link" | "any-link" | "-webkit-any-link" => Pseudo::Html(HtmlState::Link),
    "checked" => Pseudo::Html(HtmlState::Checked),
    "default" => Pseudo::Html(HtmlState::Default),
    "indeterminate" => Pseudo::Html(HtmlState::Indeterminate),
    "disabled" => Pseudo::Html(HtmlState::Disabled),
    "enabled" => Pseudo::Html(HtmlState::Enabled),
    "required" => Pseudo::Html(HtmlState::Required),
    "optional" => Pseudo::Html(HtmlState::Optional),
    "read-only" => Pseudo::Html(HtmlState::ReadOnly),
    "read-write" => Pseudo::Html(HtmlState::ReadWrite),
    "placeholder-shown" => Pseudo::Html(HtmlState::PlaceholderShown),
    "defined" => Pseudo::Html(HtmlState::Defined),
    "open" => Pseudo::Html(HtmlState::Open),
    "valid" => Pseudo::Validity(Validity::Valid),
    "invalid" => Pseudo::Validity(Validity::Invalid),
    "in-range" | "out-of-range" => Pseudo::Validity(Validity::Range),
    "before" | "after" | "first-line" | "first-letter" => Pseudo::OldPseudoElement,
    "hover" | "active" | "focus" | "focus-visible" | "focus-within" | "visited" | "target"
    | "target-current" | "target-before" | "target-after" | "modal" | "popover-open"
    | "fullscreen" | "picture-in-picture" | "xr-overlay" | "autofill" | "user-valid"
    | "user-invalid" | "host" | "current" | "past" | "future" | "active-view-transition"
    | "interest-source" | "interest-target" | "navigation-source" | "granted" | "unbounded"
    | "window-inactive" | "horizontal" | "vertical" | "increment" | "decrement" | "start" | "end"
    | "single-button" | "double-button" | "no-button" | "corner-present"
    | "-webkit-autofill" | "-webkit-drag" | "-webkit-full-screen" | "-webkit-full-screen-ancestor"
    | "-webkit-full-page-media" | "-internal-autofill-selected" | "-internal-autofill-previewed"
        => Pseudo::Never(Shape::Bare),
    "target-within" | "playing" | "seeking" | "buffering" | "stalled" | "-moz-focusring"
    | "-moz-full-screen" | "-moz-autofill" | "-moz-ui-valid" | "-moz-ui-invalid" | "-moz-drag-over"
    | "-moz-window-inactive" | "-ms-fullscreen" => Pseudo::NeverElsewhere,
}

names! { FUNCTION_NAMES, find_function:
    "not" => Pseudo::Not,
    "is" => Pseudo::Is,
    "where" => Pseudo::Where,
    "has" => Pseudo::Has,
    "-webkit-any" => Pseudo::AnyCompound,
    "nth-child" => Pseudo::Nth(Siblings::All, End::First),
    "nth-last-child" => Pseudo::Nth(Siblings::All, End::Last),
    "nth-of-type" => Pseudo::Nth(Siblings::OfType, End::First),
    "nth-last-of-type" => Pseudo::Nth(Siblings::OfType, End::Last),
    "nth" => Pseudo::OnAxis,
    "contains" => Pseudo::Text(TextTest::Contains),
    "-soup-contains" => Pseudo::Text(TextTest::ContainsAny),
    "-soup-contains-own" => Pseudo::Text(TextTest::OwnContainsAny),
    "has-text" => Pseudo::Text(TextTest::Has),
    "text-is" => Pseudo::Text(TextTest::Is),
    "lang" => Pseudo::Lang,
    "dir" => Pseudo::Dir,
    "host" | "host-context" => Pseudo::Never(Shape::OneCompound),
    "state" => Pseudo::Never(Shape::OneWord),
    "active-view-transition-type" => Pseudo::Never(Shape::Words),
}

/// What the name means to jQuery, where CSS lacks it.
pub(crate) fn find_in_jquery(lower_name: &str, has_arguments: bool) -> Option<Pseudo> {
    let control = |control| Pseudo::Html(HtmlState::Is(control));
    Some(match (lower_name, has_arguments) {
        ("eq" | "nth", true) => Pseudo::Among(Pick::Equal),
        ("lt", true) => Pseudo::Among(Pick::Less),
        ("gt", true) => Pseudo::Among(Pick::Greater),
        (_, true) => return None,
        ("first", _) => Pseudo::Among(Pick::Fixed(0)),
        ("last", _) => Pseudo::Among(Pick::Fixed(-1)),
        ("even", _) => Pseudo::Among(Pick::Every(0)),
        ("odd", _) => Pseudo::Among(Pick::Every(1)),
        ("parent", _) => Pseudo::Parent,
        ("visible" | "hidden" | "animated", _) => Pseudo::Layout,
        ("header", _) => control(Control::Header),
        ("input", _) => control(Control::Input),
        ("button", _) => control(Control::Button),
        ("submit", _) => control(Control::Submit),
        ("reset", _) => control(Control::Reset),
        ("text", _) => control(Control::Text),
        ("selected", _) => control(Control::Selected),
        _ => control(Control::Typed(
            ["checkbox", "radio", "password", "image", "file"].into_iter().find(|it| *it == lower_name)?,
        )),
    })
}

impl Pseudo {
    pub fn shape(self) -> Shape {
        match self {
            Self::Not | Self::Is | Self::Where | Self::Has | Self::AnyCompound => Shape::Selectors,
            Self::Nth(..) | Self::OnAxis => Shape::Formula,
            Self::Among(Pick::Equal | Pick::Less | Pick::Greater) => Shape::Index,
            Self::Lang | Self::Text(TextTest::ContainsAny | TextTest::OwnContainsAny) => Shape::Words,
            Self::Text(_) | Self::Dir => Shape::OneWord,
            Self::Never(shape) => shape,
            Self::Unknown => Shape::Unknown,
            _ => Shape::Bare,
        }
    }
}
