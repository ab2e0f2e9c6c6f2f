//! The lists that a new panel, controller, test file or recipe must join, or else it would go unchecked.

use std::{collections::BTreeSet, fs, path::Path};

use ssd13xx::sim::Chip;

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

/// Without their extension.
fn files_in(folder: &str, extension: &str) -> BTreeSet<String> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let names = BTreeSet::from_iter(names.filter_map(|name| name.strip_suffix(extension).map(String::from)));
    assert!(!names.is_empty(), "{folder} has no {extension} file");
    names
}

/// Every part of `text` that stands between `start` and the next `end`.
fn between<'a>(text: &'a str, start: &'a str, end: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(start).skip(1).map(move |rest| rest.split(end).next().unwrap())
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphanumeric() && character != '_')
}

/// The words of the list in `path` that runs from `start` to `end`.
fn list(path: &str, start: &str, end: &str) -> BTreeSet<String> {
    between(&read(path), start, end).flat_map(words).map(String::from).collect()
}

#[test]
fn every_panel_type_is_in_every_list_of_them() {
    let exports = read("src/panel/mod.rs");
    let panels = Vec::from_iter(between(&exports, "\npub use s", ";").filter_map(|path| words(path).last()));
    assert!(panels.contains(&"Ssd1306_128x64"));
    for (path, start, end) in [
        ("tests/suite/support/subjects.rs", "(every_module:", "}"),
        ("tests/suite/recorded_bytes.rs", "records!(", ")"),
        (".ci/avr/src/main.rs", "\ncases! {", "}"),
        ("examples/demo/src/panels.rs", "= [", "];"),
        ("docs/modules.md", "\n| ", "|"),
        ("README.md", "## Which panel", "## "),
    ] {
        let listed = list(path, start, end);
        panels.iter().for_each(|&panel| assert!(listed.contains(panel), "{path} lacks {panel}"));
    }
}

#[test]
fn every_controller_is_in_every_list_of_them() {
    let chips = BTreeSet::from_iter(Chip::ALL.iter().map(|chip| format!("{chip:?}")));
    let in_the_driver = files_in("src/controller", ".rs").into_iter().filter_map(|file| {
        between(&read(&format!("src/controller/{file}.rs")), "impl Chip for ", " ").next().map(String::from)
    });
    assert_eq!(chips, in_the_driver.collect(), "`sim::Chip::ALL` must have every controller");

    let in_the_sweeps = list("tests/suite/support/subjects.rs", "(every_chip:", "}");
    let recorded = list("tests/suite/recorded_bytes.rs", "records!(", ")");
    let fitted = list("src/sequence/runner.rs", "commands::<panel::", ">").into_iter().map(|panel| {
        between(&read(&format!("src/panel/{}.rs", panel.to_lowercase())), &format!("{panel}: "), " ")
            .collect()
    });
    assert_eq!(chips, fitted.collect(), "src/sequence/runner.rs must have a panel of every controller");
    for chip in chips {
        let small = format!("Small{}", chip.trim_start_matches(char::is_alphabetic));
        assert!(in_the_sweeps.contains(&small) && recorded.contains(&small), "{small} is not swept");
    }
}

#[test]
fn every_test_file_is_run_and_so_are_its_sweeps() {
    let [quick, sweeps] =
        ["main", "sweeps"].map(|program| list(&format!("tests/suite/{program}.rs"), "\nmod ", ";"));
    for file in files_in("tests/suite", ".rs") {
        let source = read(&format!("tests/suite/{file}.rs"));
        let has_sweeps = between(&source, "test_on!(", ")").any(|panels| panels.contains(';'))
            || words(&source).any(|word| {
                ["every_chip", "every_layout", "every_module", "in_scope", "buses_of", "on_every_bus"]
                    .contains(&word)
            });
        let is_run = sweeps.contains(&file) || quick.contains(&file) && !has_sweeps;
        assert!(
            is_run || ["lists", "main", "sweeps"].contains(&file.as_str()),
            "{file}.rs is not run in full"
        );
    }
}

#[test]
fn every_recipe_that_draws_shows_the_picture_that_its_test_made() {
    let draw_nothing = [
        "A picture from a C sketch",
        "A screen that is unplugged and plugged back in",
        "Keeping a bootloader's logo",
        "Lending the bus and its pins",
        "A screenshot",
    ];
    let mut shown = BTreeSet::new();
    for page in ["docs/recipes.md", "docs/products.md"].map(read) {
        for recipe in page.split("\n## ").skip(1) {
            let title = recipe.lines().next().unwrap();
            let made = Vec::from_iter(between(recipe, ".is_pictured_as(\"", "\""));
            assert_eq!(made, Vec::from_iter(between(recipe, "][recipes/", "]")), "{title}");
            assert_eq!(made.is_empty(), draw_nothing.contains(&title), "{title}");
            for name in made {
                assert!(page.contains(&format!("\n[recipes/{name}]: images/recipes/{name}.png\n")), "{name}");
                assert!(shown.insert(name.to_string()), "two recipes make {name}");
            }
        }
    }
    assert_eq!(shown, files_in("docs/images/recipes", ".png"));
}
