//! TAF-Kit's menu for editing an automaton.

use std::io::{self, BufRead, Read, Write};
use std::path::Path;

use kleene::formats::registry;
use kleene::operations::{Change, Label, Value, repository};
use kleene::weights::SemiringKind;
use kleene::{AnyAutomaton, Context, excerpt};

use super::failure::Failure;
use super::options::Options;
use super::reader::Reader;
use super::{display, labels, output};

const MENU: &str = "
Please choose your action:
   1. Add states.
   2. Delete a state.
   3. Add a transition.
   4. Delete a transition.
   5. Set a state to be initial.
   6. Set a state not to be initial.
   7. Set a state to be final.
   8. Set a state not to be final.
   9. Display the automaton.
  10. Exit.
  11. Exit without saving.

Your choice [1-11]: ";

pub fn run(reader: &Reader<'_>) -> Result<(), Failure> {
    let (stage, path) = (reader.stage, Path::new(&reader.stage.operands[0]));
    if path.as_os_str() == "-" {
        return Err(Failure::new(
            "`edit` needs the name of a file, since it reads the answers from standard input",
        ));
    }
    // It would write back one automaton in place of the whole file.
    let old = kleene::encoding::decode_lossy(crate::files::read_regular(path).unwrap_or_default()).0.text;
    let format = reader.format_of(path, &old);
    if *format == kleene::formats::registry::RAT {
        return Err(Failure::new("`edit` does not change a .rat file: its automata are edited as text"));
    }
    let is_new = path.metadata().map_or(true, |metadata| metadata.is_file() && metadata.len() == 0);
    let mut values = match &stage.hint.monoid {
        Some(monoid) if is_new => {
            let context = Context::new(monoid.clone(), stage.hint.writing.clone());
            vec![(
                None,
                Value::Automaton(AnyAutomaton::new(stage.hint.semiring.unwrap_or(SemiringKind::B), context)),
            )]
        }
        None if is_new && repository(&stage.hint).all(|entry| path.as_os_str() != entry.name()) => {
            return Err(stage.missing_alphabet());
        }
        _ => reader.contents()?,
    };
    let first = values
        .iter_mut()
        .find_map(|(_, value)| if let Value::Automaton(automaton) = value { Some(automaton) } else { None });
    let automaton =
        first.ok_or_else(|| Failure::new(format_args!("{} holds no automaton", path.display())))?;
    let numbers = (0..automaton.state_count()).collect();
    let mut editor = Editor {
        automaton,
        numbers,
        is_changed: false,
        options: &stage.options,
        is_link: reader.program.is_link(),
        answers: Answers::default(),
    };
    let ending = editor.converse(reader);
    let is_changed = editor.is_changed;
    let _ = output::print("\n");
    // The file keeps its format, whatever `-o` says: a drawing could not be read back.
    let mut bytes = Vec::new();
    let failure = match ending {
        Ending::Discard => return Ok(()),
        Ending::NoMoreInput if !is_changed => return Ok(()),
        Ending::NoMoreInput => Failure::new(format_args!(
            "the input ended before choice 10, so {} is left as it was",
            path.display()
        )),
        Ending::Save => {
            let mut save = || {
                output::write(&values, format, &Default::default(), &mut bytes, &stage.options.budget())?;
                reader.reads_back(&bytes, path).map_err(|failure| {
                    Failure::new(format_args!(
                        "{} is left as it was, since the new text would not read back ({})",
                        path.display(),
                        failure.message
                    ))
                })?;
                output::save(path, &bytes)
            };
            let Err(failure) = save() else { return Ok(()) };
            failure
        }
    };
    bytes.clear();
    output::write(&values, &registry::XML, &Default::default(), &mut bytes, &stage.options.budget())?;
    let rescue = display::keep_in_temporary_file(".xml", &bytes)?;
    Err(Failure::new(format_args!("{}; the edited automaton is in {}", failure.message, rescue.display())))
}

enum Ending {
    Save,
    Discard,
    NoMoreInput,
}

/// Standard input, as answers to questions. Several may share a line.
#[derive(Default)]
struct Answers {
    rest_of_line: String,
}

impl Answers {
    /// The next word of the current line, or else the whole next line. `None` at the end of the input.
    fn line(&mut self, question: &str) -> Option<String> {
        // The answers count even if nothing reads the questions.
        let _ = io::stdout().write_all(question.as_bytes()).and_then(|()| io::stdout().flush());
        if let Some(word) = self.rest_of_line.split_whitespace().next().map(str::to_owned) {
            self.rest_of_line = self.rest_of_line.trim_start()[word.len()..].to_owned();
            return Some(word);
        }
        let mut bytes = Vec::new();
        let mut input = io::stdin().lock().take(kleene::limits::MAX_FILE_BYTES as u64);
        input.read_until(b'\n', &mut bytes).ok().filter(|&length| length > 0)?;
        Some(
            String::from_utf8_lossy(&bytes)
                .trim_start_matches('\u{FEFF}')
                .trim_end_matches(['\n', '\r'])
                .to_owned(),
        )
    }

    fn word(&mut self, question: &str) -> Option<String> {
        let mut question = question;
        loop {
            let line = self.line(std::mem::take(&mut question))?;
            if let Some(word) = line.split_whitespace().next() {
                self.rest_of_line.insert_str(0, &line.trim_start()[word.len()..]);
                return Some(word.to_owned());
            }
        }
    }
}

struct Editor<'a> {
    automaton: &'a mut AnyAutomaton,
    /// What the user calls each state. Deleting one leaves the numbers of the others as they are.
    numbers: Vec<usize>,
    is_changed: bool,
    options: &'a Options,
    is_link: bool,
    answers: Answers,
}

impl Editor<'_> {
    fn converse(&mut self, reader: &Reader<'_>) -> Ending {
        while let Some(choice) = self.answers.word(&format!("{}{MENU}", self.description())) {
            let outcome = match choice.as_str() {
                "9" => Some(display::show(reader.program, self.automaton, None)),
                "10" => return Ending::Save,
                "11" => return Ending::Discard,
                _ => self.ask(&choice).map(|answers| self.act(&choice, &answers)),
            };
            match outcome {
                Some(outcome) => outcome.unwrap_or_else(|failure| reader.program.note(failure.message)),
                None => break,
            }
        }
        Ending::NoMoreInput
    }

    /// Takes all the answers of an action before any is judged, so that a script stays in step after a mistake.
    fn ask(&mut self, choice: &str) -> Option<Vec<String>> {
        let weight = (self.automaton.semiring() != SemiringKind::B).then_some("With weight: ");
        let (numbers, texts): (&[&str], Vec<&str>) =
            match (choice, self.automaton.context().monoid().tapes().len()) {
                ("1", _) => (&["How many states? "], Vec::new()),
                ("2", _) => (&["Remove state: "], Vec::new()),
                ("3", tapes) => {
                    let words =
                        ["First component labeled by the word: ", "Second component labeled by the word: "];
                    let label = if tapes == 2 {
                        words.into_iter().chain(weight).collect()
                    } else {
                        vec!["Labeled by the expression: "]
                    };
                    (&["Add a transition from state: ", "To state: "], label)
                }
                ("4", _) => (&["Delete which transition: "], Vec::new()),
                ("5" | "7", _) => (&["For state: "], weight.into_iter().collect()),
                ("6" | "8", _) => (&["For state: "], Vec::new()),
                _ => (&[], Vec::new()),
            };
        let mut answers =
            numbers.iter().map(|question| self.answers.word(question)).collect::<Option<Vec<_>>>()?;
        for question in texts {
            answers.push(self.answers.line(question)?);
        }
        Some(answers)
    }

    fn act(&mut self, choice: &str, answers: &[String]) -> Result<(), Failure> {
        let answers: Vec<&str> = answers.iter().map(String::as_str).collect();
        let state = |answer: &str| {
            let place = self.numbers.iter().position(|&number| answer.parse() == Ok(number));
            place.ok_or_else(|| Failure::new(format_args!("there is no state `{}`", excerpt(answer))))
        };
        let count = |answer: &str| {
            answer
                .parse::<usize>()
                .map_err(|_| Failure::new(format_args!("`{}` is not a number", excerpt(answer))))
        };
        let change = match (choice, &answers[..]) {
            ("1", [how_many]) => Change::AddStates(count(how_many)?),
            ("2", [which]) => Change::RemoveState(state(which)?),
            ("3", [source, target, label]) => Change::AddTransition(
                state(source)?,
                state(target)?,
                Label::Expression(label, self.options.atoms()),
            ),
            ("3", [source, target, rest @ ..]) => Change::AddTransition(
                state(source)?,
                state(target)?,
                Label::Words(&rest[..2], rest.get(2).copied()),
            ),
            ("4", [which]) => match count(which)? {
                number if (1..=self.automaton.transition_count()).contains(&number) => {
                    Change::RemoveTransition(number - 1)
                }
                number => return Err(Failure::new(format_args!("there is no transition {number}"))),
            },
            ("5", [which, weight @ ..]) => Change::SetInitial(state(which)?, weight.first().copied()),
            ("6", [which]) => Change::UnsetInitial(state(which)?),
            ("7", [which, weight @ ..]) => Change::SetFinal(state(which)?, weight.first().copied()),
            ("8", [which]) => Change::UnsetFinal(state(which)?),
            _ => {
                return Err(Failure::new(format_args!("`{}` is not a choice from 1 to 11", excerpt(choice))));
            }
        };
        let budget = self.options.budget();
        let changed = match change {
            Change::AddTransition(source, target, label) if self.is_link => {
                labels::add_like_taf_kit(self.automaton, source, target, label, &budget)
            }
            _ => self.automaton.changed(change, &budget),
        };
        *self.automaton = changed.map_err(|error| match change {
            Change::AddTransition(.., Label::Expression(text, _)) => Failure::in_expression(error, text),
            _ => error.into(),
        })?;
        match change {
            Change::AddStates(added) => {
                let next = self.numbers.last().map_or(0, |last| last + 1);
                self.numbers.extend(next..next + added);
            }
            Change::RemoveState(place) => drop(self.numbers.remove(place)),
            _ => {}
        }
        self.is_changed = true;
        Ok(())
    }

    fn description(&self) -> String {
        let (drawing, semiring) = (self.automaton.drawing(), self.automaton.semiring());
        let list = |items: Vec<String>| if items.is_empty() { "(none)".to_owned() } else { items.join(", ") };
        let one = if semiring.properties().is_additive { "0" } else { "1" };
        let arrow = |number: &usize, weight: &Option<String>| match weight.as_deref()? {
            "" if semiring == SemiringKind::B => Some(number.to_string()),
            weight => Some(format!("{number} (W: {})", if weight.is_empty() { one } else { weight })),
        };
        let states = || self.numbers.iter().zip(&drawing.states);
        let transitions = (1..).zip(&drawing.transitions).map(|(number, transition)| {
            let (source, target) = (self.numbers[transition.source], self.numbers[transition.target]);
            format!("\n    {number}: From {source} to {target} labeled by {}", transition.label)
        });
        format!(
            "\nAutomaton description:\n  States: {}\n  Initial states: {}\n  Final states: {}\n  \
             Transitions:{}\n",
            list(self.numbers.iter().map(usize::to_string).collect()),
            list(states().filter_map(|(number, state)| arrow(number, &state.initial)).collect()),
            list(states().filter_map(|(number, state)| arrow(number, &state.terminal)).collect()),
            if drawing.transitions.is_empty() { " (none)".to_owned() } else { transitions.collect() },
        )
    }
}
