//! Generated matchers for build scripts.

mod names;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::diagnostics::message::Reader;
use crate::diagnostics::{Error, Warning, visible};
use crate::emit::{self, Code, Usage};
use crate::parse::ErrorKind;
use crate::patterns::list::PatternList;
use crate::patterns::{Options, Pattern};
use crate::platform::Platform;

/// The clippy lints that generated code allows.
///
/// The `restriction` group is left out, because crates forbid some of its lints, and to allow a
/// forbidden lint is an error. For the same reason, none of rustc's lints is listed. Instead,
/// `generated!` declares the items in a way that raises none of them.
const ALLOWED_LINTS: &str =
    "clippy::all, clippy::nursery, clippy::pedantic, reason = \"generated\"";

/// A file of globs and sets that a build script generates, for the crate to `include!`.
///
/// Use it for patterns that come from a file or are computed while building. The code is the same
/// as what `glob!` and `glob_set!` generate. Globs become `pub const`s, and sets become
/// `pub static`s.
///
/// ```
/// // In build.rs:
/// let module = glob_compiler::Module::new()
///     .glob("SOURCES", "src/**/*.rs")
///     .set("ASSETS", ["img/**", "css/*.css"]);
/// assert!(module.generate()?.contains("pub static ASSETS: GlobSet"));
/// # if false {
/// module.write("globs.rs")?;
/// # }
/// # Ok::<(), glob_compiler::Error>(())
/// ```
///
/// The crate then depends on `glob-runtime`, and has
/// `include!(concat!(env!("OUT_DIR"), "/globs.rs"));`. Nothing is checked or read before
/// [`write`](Self::write), which reports all errors together.
#[derive(Clone, Debug)]
#[must_use]
pub struct Module {
    runtime_path: String,
    options: Options,
    items: Vec<Item>,
}

#[derive(Clone, Debug)]
struct Item {
    name: String,
    options: Options,
    content: Content,
}

#[derive(Clone, Debug)]
enum Content {
    Glob(String),
    List(PatternList),
    File(PathBuf),
}

struct Compiled {
    source: String,
    warnings: Vec<Warning>,
}

impl Default for Module {
    fn default() -> Self {
        Self::new()
    }
}

impl Module {
    /// Returns a module with no items.
    ///
    /// ```
    /// assert!(!glob_compiler::Module::new().generate()?.contains("pub "));
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    pub fn new() -> Self {
        Self { runtime_path: "::glob_runtime".into(), options: Options::new(), items: Vec::new() }
    }

    /// Sets the path by which the generated code names `glob-runtime`, for a crate that renames or
    /// re-exports it.
    ///
    /// The path starts with the name of a crate, or with `crate`.
    ///
    /// ```
    /// let module = glob_compiler::Module::new().runtime_path("crate::deps::globs");
    /// assert!(module.glob("RUST", "*.rs").generate()?.contains("crate::deps::globs::"));
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    pub fn runtime_path(self, path: impl Into<String>) -> Self {
        Self { runtime_path: path.into(), ..self }
    }

    /// Sets the dialect and the other options of the items that are added after this call.
    ///
    /// If the options set no platform, it is that of the target which Cargo is building for.
    ///
    /// ```
    /// use glob_compiler::{Dialect, Module, Options};
    ///
    /// let module = Module::new().options(Options::new().dialect(Dialect::Bash));
    /// assert!(module.glob("SCRIPTS", "*.@(js|ts)").generate().is_ok());
    /// ```
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Adds a `Glob` constant. The name must be an ASCII identifier.
    ///
    /// ```
    /// let module = glob_compiler::Module::new().glob("SOURCES", "src/**/*.rs");
    /// assert!(module.generate()?.contains("pub const SOURCES: Glob"));
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    pub fn glob(self, name: impl Into<String>, pattern: impl Into<String>) -> Self {
        self.add(name.into(), Content::Glob(pattern.into()))
    }

    /// Adds a static `GlobSet` that matches what any of the patterns matches.
    ///
    /// ```
    /// let module = glob_compiler::Module::new().set("ASSETS", ["img/**", "css/*.css"]);
    /// assert!(module.generate()?.contains("pub static ASSETS: GlobSet"));
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    pub fn set(
        self,
        name: impl Into<String>,
        patterns: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Self {
        self.set_from_list(name, patterns.into_iter().collect())
    }

    /// Adds a static `GlobSet` from a [`PatternList`], which can have exclusions.
    ///
    /// If the list has options of its own, they replace the module's.
    ///
    /// ```
    /// use glob_compiler::{Module, PatternList};
    ///
    /// let shipped = PatternList::new().include("src/**").exclude("**/*.md");
    /// let module = Module::new().set_from_list("SHIPPED", shipped);
    /// assert!(module.generate()?.contains("pub static SHIPPED: GlobSet"));
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    pub fn set_from_list(self, name: impl Into<String>, list: PatternList) -> Self {
        self.add(name.into(), Content::List(list))
    }

    /// Adds a static `GlobSet` from a pattern file, which has one pattern on each line.
    ///
    /// A line that starts with `#` is a comment, and one that starts with `!` is an exclusion. In a
    /// build script, a relative path starts from the package's directory. [`write`](Self::write)
    /// tells Cargo to run the script again when the file changes.
    ///
    /// ```
    /// let root = example::tree([]).with_file("cached.txt", "img/**\n!**/draft-*\n");
    ///
    /// let module = glob_compiler::Module::new().set_from_file("CACHED", root.join("cached.txt"));
    /// assert!(module.generate()?.contains("pub static CACHED: GlobSet"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn set_from_file(self, name: impl Into<String>, path: impl Into<PathBuf>) -> Self {
        self.add(name.into(), Content::File(path.into()))
    }

    /// Returns the module's source code, which is the same on every run. This prints and writes
    /// nothing.
    ///
    /// ```
    /// let source = glob_compiler::Module::new().glob("RUST", "*.rs").generate()?;
    /// assert!(source.starts_with("// Generated by glob-compiler."));
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a pattern is not valid, if a pattern file can't be read, or if a name is not an
    /// identifier or is used twice. One error reports all of these, each with its
    /// `file:line:column` or its item's name.
    pub fn generate(&self) -> Result<String, Error> {
        Ok(self.compile()?.source)
    }

    fn compile(&self) -> Result<Compiled, Error> {
        let target = target_platform();
        let mut code = Code::default();
        code.line("// Generated by glob-compiler. Do not edit.");
        let mut errors = Vec::from_iter(names::check_runtime_path(&self.runtime_path).err());
        let mut used_names = BTreeSet::new();
        let mut warnings = Vec::new();
        for item in &self.items {
            errors.extend(names::check_item_name(&item.name).err());
            if !used_names.insert(&item.name) {
                let text = format!("the name `{}` is used twice", visible(&item.name));
                errors.push(Error::plain(ErrorKind::InvalidName, text));
            }
            match self.write_item(&mut code, item, target) {
                Ok(item_warnings) => {
                    warnings.extend(
                        item_warnings.into_iter().map(|warning| warning.in_item(&item.name)),
                    );
                }
                Err(error) => errors.push(error.at(&item.name)),
            }
        }
        Error::gather(errors).map_err(|error| error.addressed_to(Reader::BuildScript))?;
        Ok(Compiled { source: code.finish(), warnings })
    }

    /// Writes the module to `file` in Cargo's `OUT_DIR`, or to `file` itself if that path is
    /// absolute.
    ///
    /// A file that already has the right content is left as it is. This also prints each
    /// [`Warning`] for Cargo to show, and `rerun-if-changed` for each pattern file. Once a script
    /// prints that, Cargo watches only the files that it names, so name any other inputs of your
    /// script too.
    ///
    /// ```
    /// let out_dir = example::tree([]);
    /// let file = out_dir.join("globs.rs");
    ///
    /// let module = glob_compiler::Module::new().glob("RUST", "*.rs");
    /// module.write(&file)?;
    /// assert_eq!(std::fs::read_to_string(file)?, module.generate()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails for the reasons that [`generate`](Self::generate) does, if the file can't be written,
    /// or if its path is relative and `OUT_DIR` is not set.
    pub fn write(&self, file: impl AsRef<Path>) -> Result<(), Error> {
        for item in &self.items {
            if let Content::File(path) = &item.content {
                println!("cargo::rerun-if-changed={}", directive_text(path)?);
            }
        }
        let Compiled { source, warnings } = self.compile()?;
        for warning in warnings {
            for line in warning.to_string().lines() {
                println!("cargo::warning={line}");
            }
        }
        let path = match env::var_os("OUT_DIR") {
            Some(directory) => Path::new(&directory).join(file),
            None if file.as_ref().is_absolute() => file.as_ref().to_owned(),
            None => {
                let text =
                    "`OUT_DIR` is not set\nhelp: outside a build script, give an absolute path";
                return Err(Error::plain(ErrorKind::Io, text));
            }
        };
        if fs::read(&path).is_ok_and(|existing| existing == source.as_bytes()) {
            return Ok(());
        }
        let write_error = |error| Error::io("write", error).at(&path.display().to_string());
        if let Some(directory) = path.parent() {
            fs::create_dir_all(directory).map_err(write_error)?;
        }
        fs::write(&path, source).map_err(write_error)
    }

    fn add(mut self, name: String, content: Content) -> Self {
        self.items.push(Item { name, options: self.options.clone(), content });
        self
    }

    /// Adds the declaration of `item` to `code`, and returns its warnings.
    fn write_item(
        &self,
        code: &mut Code,
        item: &Item,
        target: Platform,
    ) -> Result<Vec<Warning>, Error> {
        let Item { name, options, content } = item;
        let compile_set = |list: PatternList, documentation: String| {
            let set = list.or_options(options).check(target)?;
            let body = emit::program(&set, Usage::Set);
            Ok((documentation, format!("static {name}: GlobSet"), body, set.warnings()))
        };
        let (documentation, declaration, body, warnings) = match content {
            Content::Glob(text) => {
                let glob = Pattern::with_config(text, options.resolve(target)?)?;
                let documentation = format!("The glob {}.", names::as_documentation(text));
                let warnings = glob.warnings();
                let body = emit::program(&glob.into(), Usage::Glob);
                (documentation, format!("const {name}: Glob"), body, warnings)
            }
            Content::List(list) => compile_set(list.clone(), "A set of globs.".into())?,
            Content::File(path) => {
                let file = path.file_name().unwrap_or_default().to_string_lossy();
                let documentation = format!("The set in {}.", names::as_documentation(&file));
                compile_set(PatternList::read(path, options.clone())?, documentation)?
            }
        };
        let write_body = |code: &mut Code| {
            for line in body.lines() {
                code.line(line);
            }
        };
        let write_declaration = |code: &mut Code| {
            code.line(format!("#[doc = {}]", emit::string(&documentation)));
            code.line(format!("#[allow({ALLOWED_LINTS})]"));
            if name.contains(|letter: char| letter.is_ascii_lowercase()) {
                code.line("#[allow(non_upper_case_globals)]");
            }
            code.block(format!("pub {declaration} = {{"), write_body, "}");
        };
        code.line("");
        code.block(
            format!("{}::__private::generated! {{", self.runtime_path),
            write_declaration,
            "}",
        );
        Ok(warnings)
    }
}

/// The platform that Cargo is building for. Outside a build script, it is the one this runs on.
fn target_platform() -> Platform {
    match env::var("CARGO_CFG_TARGET_FAMILY") {
        Ok(families) if families.split(',').any(|name| name == "windows") => Platform::Windows,
        Ok(_) => Platform::Unix,
        // Cargo sets no family for a target that has none, such as a microcontroller.
        Err(_) if env::var_os("CARGO_CFG_TARGET_ARCH").is_some() => Platform::Unix,
        Err(_) => Platform::NATIVE,
    }
}

/// `path` as text for a directive to Cargo, which must be one line of UTF-8 and has no escapes.
fn directive_text(path: &Path) -> Result<&str, Error> {
    path.to_str().filter(|text| !text.contains(['\n', '\r'])).ok_or_else(|| {
        let text = "Cargo can't watch a file whose path holds a line break or isn't UTF-8";
        Error::plain(ErrorKind::Io, text).at(&path.display().to_string())
    })
}
