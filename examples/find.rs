//! Lists the paths that match patterns: `cargo run --example find -- '**/*.rs' -e '**/target'`.

use std::error::Error;
use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Mutex;

use glob_runtime::{Dialect, Entry, FileType, GlobSet, Ignores, Walk, WalkError, glob};

const USAGE: &str = "\
usage: find [OPTION...] [PATTERN...]

Lists the paths that match a pattern. With none, it lists the Rust files outside `target`.

  -C, --directory DIR    search DIR and not the current directory
  -e, --exclude PATTERN  leave out what matches, and all below it
  -j, --threads N        search on N threads, in no order
  -d, --max-depth N      go at most N levels down
  -f, --files            list regular files alone
  -L, --follow           follow symlinks
  -0, --null             end each path with NUL and not a newline
      --no-hidden        leave out names that start with a dot
      --gitignore        leave out what git ignores
      --why PATH         say whether git ignores PATH, from DIR, and by which line
      --dialect NAME     wax (the default), bash, globset, posix, buildkite, go or gitignore

Exits with 1 if something could not be read, and with 2 if the arguments are wrong.";

#[derive(Default)]
struct Arguments {
    patterns: Vec<String>,
    exclusions: Vec<String>,
    directory: PathBuf,
    dialect: Dialect,
    threads: Option<usize>,
    max_depth: Option<usize>,
    files_only: bool,
    follow_links: bool,
    skip_hidden: bool,
    gitignore: bool,
    why: Option<PathBuf>,
    ends_with_null: bool,
    wants_help: bool,
}

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        complain(&error);
        ExitCode::from(2)
    })
}

/// Unlike `eprintln!`, this doesn't panic if nobody is listening.
fn complain(message: &dyn Display) {
    _ = writeln!(io::stderr(), "find: {message}");
}

fn run() -> Result<ExitCode, Box<dyn Error>> {
    let arguments = parse(std::env::args_os().skip(1))?;
    if arguments.wants_help {
        _ = writeln!(io::stdout(), "{USAGE}");
        return Ok(ExitCode::SUCCESS);
    }
    if let Some(path) = &arguments.why {
        return Ok(why(&arguments.directory, path));
    }
    let mut walk = walk(&arguments)?;
    let terminator = if arguments.ends_with_null { b'\0' } else { b'\n' };
    let mut output = Output { writer: BufWriter::new(io::stdout()), terminator, has_failed: false };
    if let Some(threads @ 2..) = arguments.threads {
        let shared = Mutex::new(&mut output);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
        pool.install(|| walk.par_for_each(|found| shared.lock().unwrap().print(found)));
    } else {
        walk = walk.sorted(true);
        _ = walk.try_for_each(|found| output.print(found));
    }
    let flushed = output.writer.flush();
    _ = output.check(flushed);
    Ok(ExitCode::from(u8::from(output.has_failed)))
}

fn parse(mut words: impl Iterator<Item = OsString>) -> Result<Arguments, Box<dyn Error>> {
    let text = |word: OsString| word.into_string().map_err(|word| format!("{word:?} is not UTF-8"));
    let mut arguments = Arguments::default();
    while let Some(word) = words.next() {
        let word = text(word)?;
        let (word, mut attached) = split_value(&word);
        let mut value = || {
            attached
                .take()
                .or_else(|| words.next())
                .ok_or_else(|| format!("`{word}` needs a value"))
        };
        let number = |value: String| value.parse().map_err(|_| format!("`{word}` needs a number"));
        match word {
            "-C" | "--directory" => arguments.directory = value()?.into(),
            "-e" | "--exclude" => arguments.exclusions.push(text(value()?)?),
            "-j" | "--threads" => arguments.threads = Some(number(text(value()?)?)?),
            "-d" | "--max-depth" => arguments.max_depth = Some(number(text(value()?)?)?),
            "-f" | "--files" => arguments.files_only = true,
            "-L" | "--follow" => arguments.follow_links = true,
            "-0" | "--null" => arguments.ends_with_null = true,
            "--no-hidden" => arguments.skip_hidden = true,
            "--gitignore" => arguments.gitignore = true,
            "--why" => arguments.why = Some(value()?.into()),
            "--dialect" => arguments.dialect = text(value()?)?.parse()?,
            "-h" | "--help" => arguments.wants_help = true,
            "--" => {
                arguments.patterns.extend(words.by_ref().map(text).collect::<Result<Vec<_>, _>>()?)
            }
            _ if word.starts_with('-') => {
                return Err(format!("unknown option `{word}`\n\n{USAGE}").into());
            }
            _ => arguments.patterns.push(word.into()),
        }
        if attached.is_some() {
            return Err(format!("`{word}` takes no value").into());
        }
    }
    Ok(arguments)
}

/// An option, and the value that is attached to it as in `-j2` or `--threads=2`.
fn split_value(word: &str) -> (&str, Option<OsString>) {
    let parts = match word.strip_prefix('-') {
        Some(long) if long.starts_with('-') => word.split_once('='),
        Some(_) => word.split_at_checked(2).filter(|(_, value)| !value.is_empty()),
        None => None,
    };
    parts.map_or((word, None), |(option, value)| (option, Some(value.into())))
}

fn walk(arguments: &Arguments) -> Result<Walk, glob_runtime::Error> {
    let set = |patterns: &[String]| {
        patterns
            .iter()
            .fold(GlobSet::builder(), |set, each| set.include(each))
            .dialect(arguments.dialect)
            .build()
            .inspect(|set| {
                set.warnings().iter().for_each(|own| complain(&format!("warning: {own}")))
            })
    };
    let walk = match &arguments.patterns[..] {
        [] => glob!("**/*.rs").walk(&arguments.directory).exclude(glob!("**/target")),
        patterns => set(patterns)?.walk(&arguments.directory),
    };
    Ok(walk
        .exclude(set(&arguments.exclusions)?)
        .max_depth(arguments.max_depth.unwrap_or(usize::MAX))
        .files_only(arguments.files_only)
        .gitignore(arguments.gitignore)
        .follow_links(arguments.follow_links)
        .skip_hidden(arguments.skip_hidden))
}

fn why(directory: &Path, path: &Path) -> ExitCode {
    let errors = Ignores::git(directory).map_or_else(
        |error| vec![error],
        |ignores| {
            let is_directory = match directory.join(path).symlink_metadata() {
                Ok(found) => found.is_dir(),
                Err(_) => path.to_string_lossy().ends_with(std::path::is_separator),
            };
            let file_type = if is_directory { FileType::Directory } else { FileType::File };
            let answer = match (ignores.is_ignored(path, file_type), ignores.rule(path, file_type))
            {
                (true, Some(rule)) => format!("is ignored by {rule}"),
                (true, None) => "is git's own".to_owned(),
                (false, Some(rule)) => format!("is kept by {rule}"),
                (false, None) => "matches no rule".to_owned(),
            };
            _ = writeln!(io::stdout(), "{} {answer}", path.display());
            ignores.take_errors()
        },
    );
    errors.iter().for_each(|error| complain(error));
    ExitCode::from(u8::from(!errors.is_empty()))
}

struct Output {
    writer: BufWriter<io::Stdout>,
    terminator: u8,
    has_failed: bool,
}

impl Output {
    fn print(&mut self, found: Result<Entry, WalkError>) -> ControlFlow<()> {
        match found {
            Ok(entry) => {
                let is_here = entry.path().as_os_str().is_empty();
                let path = if is_here { Path::new(".") } else { entry.path() };
                let written = self.writer.write_all(path.as_os_str().as_encoded_bytes());
                let written = written.and_then(|()| self.writer.write_all(&[self.terminator]));
                self.check(written)
            }
            Err(error) => {
                complain(&error);
                self.has_failed = true;
                ControlFlow::Continue(())
            }
        }
    }

    /// A reader that has seen enough, as `head` has, is no failure.
    fn check(&mut self, written: io::Result<()>) -> ControlFlow<()> {
        let Err(error) = written else { return ControlFlow::Continue(()) };
        if error.kind() != io::ErrorKind::BrokenPipe {
            complain(&format!("can't write: {error}"));
            self.has_failed = true;
        }
        ControlFlow::Break(())
    }
}
