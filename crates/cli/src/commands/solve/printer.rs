//! Which answers are printed, and in which format.

use std::io::{self, Write};

use satlab_program::Program;

use super::findings::{Summary, Witness};
use super::flags::{Args, Format, Quiet, Which};
use super::shown::Shown;
use super::{json, text};
use crate::stdout::Stdout;

/// The parts of an answer to print.
#[derive(Clone, Copy, Default)]
struct Parts {
    atoms: bool,
    costs: bool,
}

pub(super) struct Printer<'a> {
    args: &'a Args,
    quiet: Quiet,
    pub(super) shown: Shown,
    /// What is to be printed of the latest answer if no other follows.
    held: Parts,
    header_is_due: bool,
    has_witnesses: bool,
    /// An answer is put together here, so that standard output is locked once for it.
    buffer: Vec<u8>,
}

impl<'a> Printer<'a> {
    pub(super) fn new(args: &'a Args, program: &Program) -> Self {
        let quiet = if args.outf == Format::Nothing { Quiet::SILENT } else { args.quiet };
        let separator = match (args.outf, &args.out_ifs) {
            (Format::Json, _) => ", ".to_owned(),
            (_, Some(text)) => text.replace("\\n", "\n").replace("\\t", "\t"),
            (_, None) => " ".to_owned(),
        };
        let separator = (quiet.atoms != Which::None).then_some(separator.as_str());
        Self {
            args,
            quiet,
            shown: Shown::new(program, separator, args.outf == Format::Json),
            held: Parts::default(),
            header_is_due: true,
            has_witnesses: false,
            buffer: Vec::new(),
        }
    }

    /// Whether the atoms of any answer are printed.
    #[inline]
    pub(super) fn needs_atoms(&self) -> bool {
        self.quiet.atoms != Which::None
    }

    /// Prints an answer, or holds it back in case it is the last. An optimal one is never held.
    #[inline]
    pub(super) fn witness(&mut self, witness: &Witness, is_optimal: bool) -> io::Result<()> {
        let Quiet { atoms, costs } = self.quiet;
        let is_held = |which| which == Which::Last && !is_optimal;
        let is_due = |which| which != Which::None && !is_held(which);
        self.held = Parts { atoms: is_held(atoms), costs: is_held(costs) };
        self.print(witness, Parts { atoms: is_due(atoms), costs: is_due(costs) })
    }

    /// Drops the answer that is held back.
    pub(super) fn forget_held(&mut self) {
        self.held = Parts::default();
    }

    pub(super) fn finish(mut self, last: &Witness, summary: &Summary) -> io::Result<()> {
        self.print(last, self.held)?;
        self.print_header()?;
        match self.args.outf {
            Format::Text => text::summary(&mut Stdout, summary, self.args.verbose > 0),
            Format::Json => json::summary(&mut Stdout, summary, self.has_witnesses),
            Format::Nothing => Ok(()),
        }
    }

    fn print(&mut self, witness: &Witness, parts: Parts) -> io::Result<()> {
        let costs = parts.costs && !witness.costs.is_empty();
        if !parts.atoms && !costs {
            return Ok(());
        }
        self.print_header()?;
        let (out, shown) = (&mut self.buffer, parts.atoms.then_some(&self.shown));
        out.clear();
        match self.args.outf {
            Format::Text => text::witness(out, witness, shown, costs, self.args.verbose > 0)?,
            Format::Json => json::witness(out, witness, shown, costs, !self.has_witnesses)?,
            Format::Nothing => {}
        }
        self.has_witnesses = true;
        Stdout.write_all(out)
    }

    /// The header waits until there is something to put under it, since an engine may yet refuse.
    fn print_header(&mut self) -> io::Result<()> {
        if !std::mem::take(&mut self.header_is_due) {
            return Ok(());
        }
        let solver = concat!("satlab version ", env!("CARGO_PKG_VERSION"));
        let inputs = self.input_names();
        match self.args.outf {
            Format::Text if self.args.verbose > 0 => text::header(&mut Stdout, solver, &inputs),
            Format::Json => json::header(&mut Stdout, solver, &inputs),
            Format::Text | Format::Nothing => Ok(()),
        }
    }

    fn input_names(&self) -> Vec<String> {
        let input = &self.args.input;
        let files = input.files.iter().map(|file| {
            if file.as_os_str() == "-" { "stdin".into() } else { file.display().to_string() }
        });
        let names: Vec<_> = files.chain(input.texts.iter().map(|_| "<text>".to_owned())).collect();
        if names.is_empty() { vec!["stdin".to_owned()] } else { names }
    }
}
