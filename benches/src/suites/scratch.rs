//! A throwaway crate in the temporary directory.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::{env, fs};

use crate::measure::Result;

/// A crate on disk, removed when this is dropped.
pub struct Scratch {
    /// The name in tables and messages.
    pub name: &'static str,
    root: PathBuf,
}

impl Scratch {
    /// Writes a crate from the dependency sections of its manifest and its `(path, text)` files.
    pub fn new(name: &'static str, dependencies: &str, files: &[(&str, &str)]) -> Result<Self> {
        let root = env::temp_dir().join(format!("sentential-benches-{}-{name}", process::id()));
        let failed = |error| format!("cannot write a crate in {}: {error}", root.display());
        // Fails if the directory exists, so the one that is removed later is always our own.
        fs::create_dir(&root).map_err(failed)?;
        let scratch = Scratch { name, root: root.clone() };
        fs::create_dir(root.join("src")).map_err(failed)?;
        let manifest =
            format!("[workspace]\n\n[package]\nname = \"scratch\"\nedition = \"2024\"\n\n{dependencies}");
        fs::write(root.join("Cargo.toml"), manifest).map_err(failed)?;
        for (path, text) in files {
            fs::write(root.join(path), text).map_err(failed)?;
        }
        Ok(scratch)
    }

    /// Writes a program that depends on this checkout of Sentential alone.
    pub fn with_sentential(name: &'static str, main: &str) -> Result<Self> {
        let runtime = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("runtime");
        let dependencies = format!("[dependencies]\nsentential = {{ path = {runtime:?} }}\n");
        Self::new(name, &dependencies, &[("src/main.rs", main)])
    }

    /// Writes a program with a build script for one lalrpop grammar.
    pub fn with_lalrpop(name: &'static str, main: &str, stem: &str, grammar: &str) -> Result<Self> {
        let dependencies = r#"[dependencies]
lalrpop-util = { version = "0.23", features = ["lexer", "unicode"] }

[build-dependencies]
lalrpop = "0.23"
"#;
        let (script, path) =
            (include_str!("../../calculators/lalrpop/build.rs"), format!("src/{stem}.lalrpop"));
        Self::new(name, dependencies, &[("build.rs", script), ("src/main.rs", main), (&path, grammar)])
    }

    /// The path of a file in the crate.
    pub fn path(&self, file: &str) -> PathBuf {
        self.root.join(file)
    }

    /// Replaces a file, so that the next build reads it again.
    pub fn write(&self, file: &str, text: &str) -> Result<()> {
        fs::write(self.path(file), text)
            .map_err(|error| format!("cannot write {}: {error}", self.path(file).display()))
    }

    /// Cargo, set to work on the crate.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let (target, mut cargo) =
            (self.path("target"), Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into())));
        cargo
            .args(arguments)
            .current_dir(&self.root)
            // With a shared directory or a compiler cache, the build would not be clean.
            .env("CARGO_TARGET_DIR", &target)
            .env("CARGO_BUILD_BUILD_DIR", &target)
            .env("RUSTC_WRAPPER", "")
            // Cargo builds a dependency incrementally only if it is given by path, as ours is here.
            .env("CARGO_INCREMENTAL", "0");
        cargo
    }

    /// Runs cargo on the crate, and returns what it prints.
    pub fn cargo(&self, arguments: &[&str]) -> Result<String> {
        let output =
            self.command(arguments).output().map_err(|error| format!("cannot run cargo: {error}"))?;
        if !output.status.success() {
            let log = String::from_utf8_lossy(&output.stderr);
            return Err(format!("`cargo {}` failed for `{}`:\n{log}", arguments.join(" "), self.name));
        }
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    }

    /// How many crates a build compiles besides this one.
    pub fn dependency_count(&self) -> Result<usize> {
        let tree =
            self.cargo(&["tree", "--offline", "--edges=normal,build", "--prefix=none", "--no-dedupe"])?;
        Ok(tree.lines().skip(1).collect::<BTreeSet<_>>().len())
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if let Err(error) = fs::remove_dir_all(&self.root) {
            eprintln!("warning: cannot remove {}: {error}", self.root.display());
        }
    }
}
