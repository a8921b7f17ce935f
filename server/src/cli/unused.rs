//! Options that have no effect on the operands of their stage. None is passed over in silence.

use kleene::operations::{Operand, Value};

use super::failure::Failure;
use super::reader::Reader;
use super::stage::Stage;

impl Reader<'_> {
    /// Compares the options with `values`, one for each operand.
    pub(super) fn check_options<'v>(
        &self,
        values: impl IntoIterator<Item = &'v Value>,
    ) -> Result<(), Failure> {
        let (stage, command) = (self.stage, self.stage.command.name());
        let is_piped = |operand: &std::ffi::OsStr| operand == "-" && self.previous.is_some();
        let items: Vec<_> = stage
            .operands
            .iter()
            .zip(values)
            .filter_map(|(operand, value)| Some((operand, value.to_item()?)))
            .collect();
        if let Some(asked) = stage.written.weights.filter(|_| !self.weighs_a_result())
            && let Some((_, item)) =
                items.iter().find(|(operand, item)| is_piped(operand) && item.semiring() != asked)
        {
            return Err(Failure::new(format_args!(
                "`{command}` is given `-w {asked}`, but the result of the stage before has weights in {}\n  \
                 `-w` only widens weights, as from Z to Q, and not with `--strict`: give it in the stage that reads or builds the operand",
                item.semiring()
            )));
        }
        if let (Some(given), Some((operand, item))) = (&stage.hint.monoid, items.first())
            && (self.previous.is_none() || stage.written.alphabet.is_some())
            && items.iter().all(|(_, item)| item.context().monoid() != given)
        {
            let name = match operand.to_string_lossy() {
                _ if is_piped(operand) => "the result of the stage before".into(),
                name if name == "-" => "standard input".into(),
                name => name,
            };
            let own = item.context().monoid();
            self.program
                .warn(format_args!("{name} has its own alphabet, {own}; that of the options is not used"));
        }
        let formats = &stage.options.formats;
        let read = items.iter().map(|(operand, _)| *operand).filter(|operand| !is_piped(operand));
        // TAF-Kit's scripts need `-i` to match the `-o` of the stage before.
        if formats.input.is_some() && !items.is_empty() && read.count() == 0 && !self.program.is_link() {
            self.program.warn(format_args!("`{command}` reads no file here, so `-i` is not used"));
        }
        let for_att = [
            (formats.isymbols.is_some() || formats.osymbols.is_some(), "the symbol table"),
            (formats.acceptor, "`--acceptor`"),
            (formats.epsilon.is_some(), "`--epsilon`"),
        ];
        for (_, option) in for_att.into_iter().filter(|(is_given, _)| *is_given && !stage.reads_att.get()) {
            self.program.warn(format_args!("`{command}` reads no AT&T text here, so {option} is not used"));
        }
        Ok(())
    }

    /// Whether the `-w` of this stage is for `characteristic`, here or in a stage that inherits it.
    fn weighs_a_result(&self) -> bool {
        let mut heirs = self.later.iter().take_while(|stage| stage.written.weights.is_none());
        let is_characteristic = |stage: &Stage| stage.command.operands() == [Operand::BooleanAutomaton];
        is_characteristic(self.stage) || heirs.any(is_characteristic)
    }
}
