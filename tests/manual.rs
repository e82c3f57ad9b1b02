//! The manual's links, and the steps that it leaves to the reader. `docs/doctests.rs` runs its code.

use std::path::{Path, PathBuf};

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// The targets of the links in `page` that lead to no other site.
fn relative_links(page: &str) -> Vec<&str> {
    let prose = page.split("```").step_by(2);
    let targets = prose.flat_map(|text| text.split("](").skip(1)).filter_map(|rest| rest.split(')').next());
    targets.filter(|target| !target.contains("://")).collect()
}

fn anchor(heading: &str) -> String {
    let title = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    title.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
}

#[test]
fn every_link_leads_somewhere() {
    let pages = std::fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    for page in
        pages.filter(|path| path.extension().is_some_and(|it| it == "md")).chain([PathBuf::from("README.md")])
    {
        for link in relative_links(&read(&page)) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_section =
                || read(&target).lines().any(|line| line.starts_with('#') && anchor(line) == section);
            assert!(target.exists() && (section.is_empty() || has_section()), "{}: {link}", page.display());
        }
    }
}

/// A packaged crate has none of the other pages.
#[test]
fn the_readme_of_the_crates_stands_alone() {
    let manifest = read(Path::new("Cargo.toml"));
    let path = manifest.lines().find_map(|line| line.strip_prefix("readme = ")).unwrap().trim_matches('"');
    assert_eq!(relative_links(&read(Path::new(path))), [""; 0]);
}

/// The tutorial's last step changes the `use` line of its last program.
#[test]
fn the_tutorial_runs_on_the_other_machines() {
    let page = read(Path::new("docs/tutorial.md"));
    let program = page.rsplit("```rust\n").next().unwrap().split("```").next().unwrap();
    assert!(program.contains("use sentential_cdc3300::"));
    let cases = trybuild::TestCases::new();
    for machine in ["facom230", "polish"] {
        let path = format!("{}/tutorial_{machine}.rs", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, program.replace("cdc3300", machine)).unwrap();
        cases.pass(path);
    }
}
