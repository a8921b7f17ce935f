//! The elements and attributes of FSM XML: one table for the reader, completion and hover.

macro_rules! tags {
    ($($variant:ident $name:literal $(| $alias:literal)? [$($child:ident)*] [$($attribute:literal)*] $doc:literal,)*) => {
        /// What a node of an XML tree is.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Tag {
            /// The whole file.
            Document,
            /// A comment.
            Comment,
            /// Text that is not blank, or a CDATA section.
            Text,
            /// The XML declaration, a processing instruction or the DOCTYPE.
            Instruction,
            /// An element that is not part of FSM XML.
            Unknown,
            $(#[doc = $doc] $variant,)*
        }

        impl Tag {
            #[inline]
            pub(super) fn from_name(name: &str) -> Self {
                match name {
                    $($name $(| $alias)? => Self::$variant,)*
                    _ => Self::Unknown,
                }
            }

            /// The name that the schema gives the element; empty for other nodes.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* _ => "" }
            }

            /// What the element is for, in Markdown.
            pub fn description(self) -> &'static str {
                match self { $(Self::$variant => $doc,)* _ => "" }
            }

            /// The elements it may hold, apart from those of expressions: see [`holds_expression`](Self::holds_expression).
            pub fn children(self) -> &'static [Self] {
                match self { $(Self::$variant => &[$(Self::$child),*],)* Self::Document => &[Self::Fsmxml], _ => &[] }
            }

            /// Its attributes, as the schema spells them.
            pub fn attributes(self) -> &'static [&'static str] {
                match self { $(Self::$variant => &[$($attribute),*],)* _ => &[] }
            }
        }
    };
}

tags! {
    Fsmxml "fsmxml" [Automaton RegExp] ["xmlns" "version"] "The root. It holds any number of automata and expressions.",
    Automaton "automaton" [GeometricData DrawingData ValueType AutomatonStruct] ["name" "readingDir"]
        "An automaton or transducer: its type, then its states and transitions.",
    RegExp "regExp" [ValueType TypedRegExp] ["name"] "A rational expression with its type.",
    ValueType "valueType" [WritingData Semiring Monoid] [] "The semiring of the weights and the monoid of the labels.",
    WritingData "writingData" [WritingData]
        ["plusSym" "timesSym" "starSym" "zeroSym" "identitySym" "spacesSym" "openPar" "closePar" "weightOpening" "weightClosing"]
        "The tokens with which expressions of this type are written as text.",
    Semiring "semiring" [WritingData Semiring Monoid] ["type" "set" "operations"]
        "The weights: numbers with their operations, or series over another monoid.",
    Monoid "monoid" [WritingData GenSort MonGen Monoid] ["type" "genKind" "genDescrip" "genSort" "genDim" "prodDim"]
        "A free monoid with its generators, a product of monoids, or the unit monoid.",
    GenSort "genSort" [GenCompSort] [] "The sorts of the components of tuple generators.",
    GenCompSort "genCompSort" [] ["value"] "The sort of one component of tuple generators.",
    MonGen "monGen" [MonCompGen] ["value"] "A letter: a character, an integer, or a tuple of `<monCompGen>`.",
    MonCompGen "monCompGen" [] ["value"] "One component of a tuple letter.",
    AutomatonStruct "automatonStruct" | "automStruct" [States Transitions] [] "The graph of an automaton.",
    States "states" [State] [] "The states.",
    State "state" [GeometricData DrawingData] ["id" "name" "key"] "A state. Its `id` is unique in the automaton.",
    Transitions "transitions" [Transition Initial Final] [] "The transitions, and the initial and final arrows.",
    Transition "transition" [GeometricData DrawingData Label] ["source" "target"] "A transition between two states, with its `<label>`.",
    Initial "initial" [GeometricData DrawingData Label] ["state"] "Makes a state initial. With no `<label>` the weight is one.",
    Final "final" [GeometricData DrawingData Label] ["state"] "Makes a state final. With no `<label>` the weight is one.",
    GeometricData "geometricData" [] ["x" "y"] "Where something is drawn.",
    DrawingData "drawingData" [] ["drawingClass"] "How something is drawn. Its content is free.",
    Label "label" [] [] "The expression that labels a transition or an arrow.",
    TypedRegExp "typedRegExp" [] [] "The body of an expression.",
    Sum "sum" [] [] "The sum of two expressions.",
    Product "product" [] [] "The product of two expressions.",
    Star "star" [] [] "The star of an expression, whose constant term must have a star.",
    LeftExtMul "leftExtMul" [Weight] [] "`{k}E`: a `<weight>`, then the expression it multiplies on the left.",
    RightExtMul "rightExtMul" [Weight] [] "`E{k}`: a `<weight>`, then the expression it multiplies on the right.",
    Weight "weight" [] ["value"] "A weight: a number in `value` or, in a semiring of series, an expression.",
    Zero "zero" [] [] "The constant 0.",
    One "one" [] [] "The constant 1, or the empty word.",
    MonElmt "monElmt" [MonGen MonElmt One] [] "A word of `<monGen>`; in a product, one `<monElmt>` or `<one>` for each tape.",
}

impl Tag {
    /// The elements that are expressions.
    pub const EXPRESSIONS: &[Self] = &[
        Self::MonElmt,
        Self::Sum,
        Self::Product,
        Self::Star,
        Self::LeftExtMul,
        Self::RightExtMul,
        Self::One,
        Self::Zero,
    ];

    /// Whether its children include expressions.
    pub fn holds_expression(self) -> bool {
        use Tag::*;
        matches!(self, Label | TypedRegExp | Sum | Product | Star | LeftExtMul | RightExtMul | Weight)
    }

    /// Whether it is an element.
    pub fn is_element(self) -> bool {
        !matches!(self, Self::Document | Self::Comment | Self::Text | Self::Instruction)
    }

    /// Whether the schema allows `child` in it.
    #[inline]
    pub(super) fn may_hold(self, child: Self) -> bool {
        self.children().contains(&child) || self.holds_expression() && Self::EXPRESSIONS.contains(&child)
    }

    /// The values that the schema allows for one of its attributes, if it lists them.
    pub fn values(self, attribute: &str) -> &'static [&'static str] {
        match (self, attribute) {
            (Self::Fsmxml, "xmlns") => &[NAMESPACE],
            (Self::Fsmxml, "version") => &["1.0"],
            (Self::Automaton, "readingDir") => &["left", "right"],
            (Self::Semiring, "type") => &["numerical", "series"],
            (Self::Semiring, "set") => &["B", "N", "Z", "Q", "R", "C"],
            (Self::Semiring, "operations") => &["classical", "minPlus", "maxPlus", "field", "log"],
            (Self::Monoid, "type") => &["free", "product", "unit"],
            (Self::Monoid, "genKind") => &["simple", "tuple"],
            (Self::Monoid, "genDescrip") => &["enum"],
            (Self::Monoid, "genSort") | (Self::GenCompSort, "value") => {
                &["letters", "digits", "alphanums", "integers"]
            }
            _ => &[],
        }
    }

    /// Whether it carries a state or an arrow.
    pub(super) fn is_entry(self) -> bool {
        matches!(self, Self::State | Self::Transition | Self::Initial | Self::Final)
    }

    /// Whether it is one of the elements around the entries.
    pub(super) fn encloses_entries(self) -> bool {
        matches!(
            self,
            Self::Fsmxml | Self::Automaton | Self::AutomatonStruct | Self::States | Self::Transitions
        )
    }
}

pub(super) const NAMESPACE: &str = "http://vaucanson.lrde.epita.fr";

/// The schema's spelling of an attribute that the manual spells another way.
#[inline]
pub(super) fn schema_spelling(attribute: &str) -> &str {
    match attribute {
        "operation" => "operations",
        "identitySymbol" => "identitySym",
        "zeroSymbol" => "zeroSym",
        other => other,
    }
}

/// The attributes of a `<writingData>` for series, in the order they are written.
pub(super) const SERIES_TOKENS: [(&str, crate::algebra::Token); 9] = {
    use crate::algebra::Token::*;
    [
        ("closePar", CPar),
        ("openPar", OPar),
        ("plusSym", Plus),
        ("spacesSym", Space),
        ("starSym", Star),
        ("timesSym", Times),
        ("weightClosing", CWeight),
        ("weightOpening", OWeight),
        ("zeroSym", Zero),
    ]
};

/// The attributes of a `<writingData>` for a monoid.
pub(super) const MONOID_TOKENS: [(&str, crate::algebra::Token); 2] =
    [("identitySym", crate::algebra::Token::One), ("timesSym", crate::algebra::Token::Concat)];
