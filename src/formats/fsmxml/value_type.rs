//! Reads `<valueType>`: the semiring, the monoid and the writing data.
//!
//! Series over B* as weights of an automaton over A* are read as a transducer over A* × B*, which
//! denotes the same relation (Kleene-Schützenberger).

use super::schema::Checker;
use super::tree::{Attribute, Node, escape};
use super::vocabulary::{MONOID_TOKENS, SERIES_TOKENS, Tag};
use crate::algebra::weights::SemiringKind;
use crate::algebra::{Alphabet, Context, Form, Generator, Monoid, Sort, Token, WritingData};
use crate::base::{Code, Diagnostic, Edit, Span, excerpt};
use crate::syntax::next_letter;

/// Monoids and semirings nested deeper than this are refused.
const MAX_DEPTH: usize = 16;

/// How the `<monElmt>` of a monoid nest.
#[derive(Clone, Debug)]
pub(super) enum Shape {
    Tape(usize),
    Product(Vec<Shape>),
}

#[derive(Clone, Debug)]
pub(super) struct ValueType {
    pub semiring: SemiringKind,
    pub context: Context,
    /// The monoid of the labels, then that of each nested semiring of series.
    pub levels: Vec<Shape>,
    /// Names that the file gives to weights, each with the usual text of that weight.
    pub weight_names: Vec<(String, String)>,
    /// For each tape, the edit that adds an empty generator to it, and where the generator goes in that text.
    pub additions: Vec<(Edit, usize)>,
    pub prefix: String,
}

struct Reader<'a, 'b> {
    checker: &'b mut Checker,
    tapes: Vec<Alphabet>,
    monoids: Vec<Node<'a>>,
    is_unit: bool,
}

/// `None` if the type has an error; a collision of tokens does not count as one.
pub(super) fn read(node: Node<'_>, checker: &mut Checker) -> Option<ValueType> {
    let errors = checker.errors;
    checker.element(node);
    let mut reader = Reader { checker, tapes: Vec::new(), monoids: Vec::new(), is_unit: false };
    let monoid = reader.checker.single(node, Tag::Monoid);
    let mut levels = vec![monoid.and_then(|monoid| reader.monoid(monoid, 0))];
    let label_tapes = reader.tapes.len();
    let mut semiring = reader.checker.single(node, Tag::Semiring)?;
    while reader.is_series(semiring)? {
        if levels.len() > MAX_DEPTH {
            return reader.checker.error(
                semiring,
                semiring.name_span(),
                format!("semirings are nested more than {MAX_DEPTH} deep"),
            );
        }
        levels.push(reader.checker.single(semiring, Tag::Monoid).and_then(|monoid| reader.monoid(monoid, 1)));
        semiring = reader.checker.single(semiring, Tag::Semiring)?;
    }
    let kind = reader.numerical(semiring);
    let Reader { tapes, monoids, is_unit, .. } = reader;
    let (kind, levels) =
        (kind?, levels.into_iter().collect::<Option<Vec<_>>>().filter(|_| checker.errors == errors)?);
    let form = match () {
        () if levels.len() > 1 => Form::SeriesFrom(label_tapes),
        () if is_unit => Form::Unit,
        () => Form::Plain,
    };
    let choices = token_choices(node, monoid?, &monoids, checker);
    let mut writing = WritingData::default();
    for &(tape, token, attribute) in &choices {
        match tape {
            _ if token == Token::Concat && *tapes[tape.unwrap_or(0)].sort() == Sort::Symbol => {}
            Some(tape) => writing.tape_mut(tape).set(token, attribute.value()),
            None => writing.set(token, attribute.value()),
        }
    }
    let context =
        Context::new(Monoid::with_tapes(tapes), writing).with_form(form).without_redundant_choices();
    report_collisions(&context, &choices, monoid?, checker);
    let additions = monoids.iter().map(|monoid| addition(*monoid)).collect();
    let prefix = node.prefix().to_owned();
    Some(ValueType {
        semiring: kind,
        context,
        levels,
        weight_names: weight_names(semiring, kind),
        additions,
        prefix,
    })
}

fn addition(monoid: Node<'_>) -> (Edit, usize) {
    let mut edit = monoid.insertion("\0", false);
    let place = edit.text.find('\0').unwrap_or(0);
    edit.text.remove(place);
    (edit, place)
}

fn weight_names(semiring: Node<'_>, kind: SemiringKind) -> Vec<(String, String)> {
    let units = kind.units().into_iter().flatten().map(|unit| unit.to_string());
    let units = ["zeroSym", "identitySym"].into_iter().zip(units.collect::<Vec<_>>()).rev();
    let name = |attribute| Some(semiring.child(Tag::WritingData)?.attribute(attribute)?.value().into_owned());
    // A name that is itself a number keeps the meaning of that number.
    units
        .filter_map(|(attribute, unit)| {
            Some((name(attribute).filter(|name| kind.normalize(name).is_err())?, unit))
        })
        .collect()
}

impl<'a> Reader<'a, '_> {
    fn keyword(&mut self, node: Node<'a>, name: &str, default: Option<&'static str>) -> Option<&'static str> {
        match (node.attribute(name), default) {
            (None, Some(default)) => Some(default),
            _ => {
                self.checker.required(node, name).and_then(|attribute| self.checker.keyword(node, attribute))
            }
        }
    }

    fn is_series(&mut self, semiring: Node<'a>) -> Option<bool> {
        self.checker.element(semiring);
        let default = semiring.attribute("set").map(|_| "numerical");
        Some(self.keyword(semiring, "type", default)? == "series")
    }

    fn numerical(&mut self, node: Node<'a>) -> Option<SemiringKind> {
        let (set, operations) = (self.keyword(node, "set", None), self.keyword(node, "operations", None));
        let (set, operations) = (set?, operations?);
        let written = match (set, operations) {
            ("N", "minPlus" | "maxPlus") => ("Z", operations),
            ("Q" | "R" | "C", "field") => (set, "classical"),
            other => other,
        };
        SemiringKind::ALL.iter().copied().find(|kind| kind.row().xml == written).or_else(|| {
            let message = format!("`{operations}` is not supported over {set}");
            self.checker.error(node, node.attribute("operations")?.value_span(), message)
        })
    }

    fn monoid(&mut self, node: Node<'a>, depth: usize) -> Option<Shape> {
        self.checker.element(node);
        let kind = self.keyword(node, "type", None)?;
        let misplaced =
            |tag| node.child(tag).map(|child| (child, format!("a {kind} monoid has no `<{}>`", tag.name())));
        if let Some((child, message)) = misplaced(Tag::Monoid)
            .filter(|_| kind != "product")
            .or(misplaced(Tag::MonGen).filter(|_| kind != "free"))
        {
            return self.checker.error(node, child.name_span(), message);
        }
        let alphabet = match kind {
            "product" => return self.product(node, depth),
            "unit" if depth > 0 => {
                return self.checker.error(
                    node,
                    node.name_span(),
                    "the unit monoid cannot stand in a product or a semiring",
                );
            }
            "unit" => Alphabet::of_chars([]),
            _ => self.alphabet(node)?,
        };
        self.is_unit |= kind == "unit";
        self.tapes.push(alphabet);
        self.monoids.push(node);
        Some(Shape::Tape(self.tapes.len() - 1))
    }

    fn product(&mut self, node: Node<'a>, depth: usize) -> Option<Shape> {
        let count = node.all(Tag::Monoid).count();
        if !(2..=MAX_DEPTH).contains(&count) || depth > MAX_DEPTH {
            return self.checker.error(
                node,
                node.name_span(),
                format!("a product holds 2 to {MAX_DEPTH} monoids, nested at most {MAX_DEPTH} deep"),
            );
        }
        self.dimension(node, "prodDim", count);
        let factors: Vec<_> = node.all(Tag::Monoid).map(|factor| self.monoid(factor, depth + 1)).collect();
        factors.into_iter().collect::<Option<_>>().map(Shape::Product)
    }

    fn dimension(&mut self, node: Node<'a>, name: &str, count: usize) {
        if let Some(attribute) =
            node.attribute(name).filter(|attribute| attribute.value().trim().parse() != Ok(count))
        {
            let message = format!("`{name}` does not match the {count} components that follow");
            self.checker.add(
                Diagnostic::new(Code::Schema, attribute.value_span(), message)
                    .with_replacement(&count.to_string()),
            );
        }
    }

    fn alphabet(&mut self, node: Node<'a>) -> Option<Alphabet> {
        self.keyword(node, "genDescrip", Some("enum"))?;
        // Files of single characters also say `alphanums`.
        let is_long = |value: Attribute<'_>| {
            next_letter(value.value().trim()).is_some_and(|(_, length)| length < value.value().trim().len())
        };
        let has_names = || {
            let concat = node.child(Tag::WritingData).and_then(|data| data.attribute("timesSym"));
            concat.is_some_and(|concat| concat.value() == " ")
                || node
                    .all(Tag::MonGen)
                    .flat_map(Node::descendants)
                    .filter_map(|letter| letter.attribute("value"))
                    .any(is_long)
        };
        let simple = |name| match name {
            "integers" => Sort::Int,
            "alphanums" if has_names() => Sort::Symbol,
            _ => Sort::Char,
        };
        let sort =
            if self.keyword(node, "genKind", Some(node.child(Tag::GenSort).map_or("simple", |_| "tuple")))?
                == "simple"
            {
                simple(self.keyword(node, "genSort", None)?)
            } else {
                let sorts = self.checker.single(node, Tag::GenSort)?;
                self.checker.element(sorts);
                let parts = sorts
                    .all(Tag::GenCompSort)
                    .map(|part| self.keyword(part, "value", None).map(simple))
                    .collect::<Option<Vec<_>>>()?;
                if parts.len() < 2 {
                    return self.checker.error(
                        sorts,
                        sorts.name_span(),
                        "a tuple has at least two `<genCompSort>`",
                    );
                }
                self.dimension(node, "genDim", parts.len());
                Sort::Tuple(parts)
            };
        let mut generators = std::collections::BTreeSet::new();
        for child in node.all(Tag::MonGen) {
            if is_empty_generator(child) {
                self.checker.warn(child.name_span(), "this generator is empty; it is ignored");
            } else if let Some(twin) =
                generator(child, &sort, self.checker).and_then(|generator| generators.replace(generator))
            {
                self.checker.warn(
                    generator_span(child),
                    format!("the letter `{}` is listed twice", excerpt(&twin.to_string())),
                );
            }
        }
        Some(Alphabet::new(sort, generators))
    }
}

/// What VGI writes for a drawing that has no alphabet.
#[inline]
pub(super) fn is_empty_generator(node: Node<'_>) -> bool {
    !node.is_broken()
        && node.attribute("value").is_some_and(|value| value.value_span().is_empty())
        && node.child(Tag::MonCompGen).is_none()
}

/// The narrowest place that shows a `<monGen>`.
#[inline]
pub(super) fn generator_span(node: Node<'_>) -> Span {
    node.attribute("value").map_or_else(|| node.name_span(), Attribute::value_span)
}

/// Reads a `<monGen>` or a `<monCompGen>`.
#[inline]
pub(super) fn generator(node: Node<'_>, sort: &Sort, checker: &mut Checker) -> Option<Generator> {
    checker.element(node);
    if let Sort::Tuple(sorts) = sort {
        if node.all(Tag::MonCompGen).count() != sorts.len() {
            return checker.error(
                node,
                node.name_span(),
                format!("a letter of this alphabet holds {} `<monCompGen>`", sorts.len()),
            );
        }
        let parts = node.all(Tag::MonCompGen).zip(sorts).map(|(part, sort)| generator(part, sort, checker));
        return parts.collect::<Option<_>>().map(Generator::Tuple);
    }
    let attribute = checker.required(node, "value").filter(|_| !node.is_broken())?;
    let value = attribute.value();
    let value = if value.len() == 1 || *sort == Sort::Symbol || value.trim().is_empty() {
        &value
    } else {
        value.trim()
    };
    let (generator, expected) = match sort {
        Sort::Symbol => ((!value.is_empty()).then(|| Generator::symbol(value)), "a name"),
        Sort::Int => (value.parse().ok().map(Generator::Int), "an integer"),
        _ => (
            next_letter(value).filter(|&(_, length)| length == value.len()).map(|(c, _)| Generator::Char(c)),
            "one character",
        ),
    };
    generator.or_else(|| {
        checker.error(
            node,
            attribute.value_span(),
            format!("a letter of this alphabet is {expected}, not `{}`", excerpt(value)),
        )
    })
}

/// Each token that the file chooses, with its tape if it holds inside pairs.
fn token_choices<'a>(
    value_type: Node<'a>,
    monoid: Node<'a>,
    tapes: &[Node<'a>],
    checker: &mut Checker,
) -> Vec<(Option<usize>, Token, Attribute<'a>)> {
    let outer = value_type.child(Tag::WritingData);
    let mut sources = vec![(None, outer, &SERIES_TOKENS[..])];
    // With series as weights, the monoid of the labels is only the first tape.
    if tapes.len() == 1 || monoid.child(Tag::Monoid).is_some() {
        sources.push((None, monoid.child(Tag::WritingData), &MONOID_TOKENS));
    }
    for (tape, free) in tapes.iter().enumerate().filter(|_| tapes.len() > 1) {
        sources.push((
            Some(tape),
            outer.and_then(|outer| outer.all(Tag::WritingData).nth(tape)),
            &SERIES_TOKENS,
        ));
        sources.push((Some(tape), free.child(Tag::WritingData), &MONOID_TOKENS));
    }
    let mut choices = Vec::new();
    for (tape, node, tokens) in sources {
        let Some(node) = node else { continue };
        checker.element(node);
        for (token, attribute) in
            tokens.iter().filter_map(|&(name, token)| Some((token, node.attribute(name)?)))
        {
            if attribute.value_span().is_empty() && token != Token::Concat {
                checker.warn(attribute.span(), format!("{token} cannot be empty; its default is used"));
            } else {
                choices.push((tape, token, attribute));
            }
        }
    }
    choices
}

fn report_collisions(
    context: &Context,
    choices: &[(Option<usize>, Token, Attribute<'_>)],
    monoid: Node<'_>,
    checker: &mut Checker,
) {
    for collision in context.collisions() {
        let place = |token| {
            choices
                .iter()
                .find(|choice| (choice.0, choice.1) == (collision.tape, token))
                .map(|choice| choice.2.value_span())
        };
        let span = collision.token.and_then(place);
        let mut diagnostic =
            Diagnostic::new(Code::TokenCollision, span.unwrap_or(monoid.name_span()), collision.to_string());
        diagnostic.related.extend(
            collision
                .others
                .iter()
                .filter_map(|&other| Some((place(other)?, format!("{other} is chosen here")))),
        );
        match (span, collision.token.zip(context.free_token(&collision))) {
            // The file chose nothing: it is only printing that would be ambiguous.
            (None, _) => diagnostic = diagnostic.into_warning(),
            (Some(span), Some((token, free))) => {
                diagnostic =
                    diagnostic.with_fix(format!("Use `{free}` for {token}"), [Edit::new(span, escape(&free))])
            }
            _ => {}
        }
        // The value can still be read, so this does not count among the checker's errors.
        crate::base::report(&mut checker.diagnostics, || diagnostic);
    }
}
