//! What all examples share: arguments, reading a file, and how a failure ends the program.

// Each example uses a part of it.
#![allow(dead_code)]

use sentential_encoding::{Choice, Encoding, Text};
use std::any::Any;
use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;
use std::sync::OnceLock;

/// What `--encoding` names.
static ENCODING: OnceLock<&'static Encoding> = OnceLock::new();

/// Why an example stops.
pub enum Failure {
    /// It was called wrongly.
    Usage,
    /// The whole text to show.
    Message(String),
    /// The same for errors in a text, with where the first starts.
    Placed(String, usize),
    /// The reader of the output has gone away, which is no fault.
    Unread,
}

impl<E: std::error::Error + 'static> From<E> for Failure {
    fn from(error: E) -> Self {
        // The three machines share this type.
        let stop = (&error as &dyn Any).downcast_ref::<sentential_polish::RunError>();
        if stop.is_some_and(|stop| stop.is_broken_pipe()) { Self::Unread } else { Self::new(error) }
    }
}

impl Failure {
    /// A failure with no place.
    pub fn new(message: impl Display) -> Self {
        Self::Message(format!("error: {message}"))
    }
}

/// Runs `run` on the arguments. The status is 1 after a failure, and 2 after a wrong call.
pub fn main(usage: &str, run: impl FnOnce(&[&str]) -> Result<(), Failure>) -> ExitCode {
    let arguments: Vec<String> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into()).collect();
    let mut arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome = match take_encoding(&mut arguments) {
        Err(message) => {
            warn(format_args!("error: {message}"));
            Err(Failure::Usage)
        }
        Ok(()) if arguments == ["--help"] => print(format_args!("usage: {usage}\n")),
        Ok(()) => run(&arguments),
    };
    let (message, status) = match outcome {
        Ok(()) | Err(Failure::Unread) => return ExitCode::SUCCESS,
        Err(Failure::Message(message) | Failure::Placed(message, _)) => (message, 1),
        Err(Failure::Usage) => (format!("usage: {usage}"), 2),
    };
    warn(message.trim_end());
    ExitCode::from(status)
}

fn take_encoding(arguments: &mut Vec<&str>) -> Result<(), String> {
    if let Some(at) = arguments.iter().position(|&argument| argument == "--encoding") {
        let encoding = sentential_encoding::named(arguments.get(at + 1).ok_or("`--encoding` needs a name")?)?;
        ENCODING.get_or_init(|| encoding);
        arguments.drain(at..at + 2);
    }
    Ok(())
}

/// Writes a line to standard error, if that is still there.
pub fn warn(text: impl Display) {
    std::io::stderr().write_all(format!("{text}\n").as_bytes()).ok();
}

/// Takes `flag` out of `arguments`, and tells whether it was there.
pub fn take_flag(arguments: &mut Vec<&str>, flag: &str) -> bool {
    arguments.iter().position(|argument| *argument == flag).map(|at| arguments.remove(at)).is_some()
}

/// Writes to standard output. A reader that has gone away is no failure.
pub fn print(text: impl Display) -> Result<(), Failure> {
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    match write!(out, "{text}").and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// A text and its name.
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    /// Reads a file, or standard input for `-`.
    pub fn read(path: &str) -> Result<Self, Failure> {
        if path.starts_with("--") {
            return Err(Failure::Usage);
        }
        let choice = ENCODING.get().copied().map_or(Choice::Guess, Choice::Always);
        let Text { text, warning } = sentential_encoding::read(path, choice)
            .map_err(|error| Failure::new(format_args!("{path}: {error}")))?;
        warning.iter().for_each(|warning| warn(format_args!("warning: {path}: {warning}")));
        Ok(Self { name: path.to_owned(), text })
    }

    /// What `read` makes of this text. If it fails, and would get further in capitals, the failure says so.
    pub fn in_capitals<T>(&self, read: impl Fn(&Self) -> Result<T, Failure>) -> Result<T, Failure> {
        read(self).map_err(|failure| {
            let Failure::Placed(mut message, start) = failure else { return failure };
            let upper = read(&Self { name: self.name.clone(), text: self.text.to_ascii_uppercase() });
            if !matches!(upper, Err(Failure::Placed(_, other)) if other <= start) {
                message += "note: this language is written in upper case";
            }
            Failure::Placed(message, start)
        })
    }

    /// The failure for an error in this text.
    pub fn blame(&self, error: &sentential::Error) -> Failure {
        self.blame_all(std::slice::from_ref(error))
    }

    /// The failure for all errors of a parse, with a word of any that it did not come to.
    pub fn blame_recovered<T>(&self, recovered: &sentential::Recovered<T>) -> Failure {
        match self.blame_all(&recovered.errors) {
            Failure::Placed(text, place) if recovered.has_more_errors => {
                let (count, name) = (recovered.errors.len(), &self.name);
                Failure::Placed(
                    format!("{text}error: stopped after {count} errors; {name} has more\n"),
                    place,
                )
            }
            failure => failure,
        }
    }

    /// The failure for several errors.
    pub fn blame_all(&self, errors: &[sentential::Error]) -> Failure {
        Failure::Placed(
            errors.iter().map(|error| format!("{}\n\n", error.render(&self.name, &self.text))).collect(),
            errors.first().map_or(0, |error| error.span().start),
        )
    }
}
