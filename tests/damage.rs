//! A small sample of the benchmark suite `recovery`, with another seed.

#[path = "../examples/lua/library.rs"]
mod lua;

use lua::Lua;
use sentential_reference::Random;
use sentential_reference::harness::damage::{Outcome, Score, score};

const CASES: usize = 100;
const SEED: u64 = 2;

sentential::grammar! {
    grammar Json;
    skip r"\s+";
    pub value = .STRING | .NUMBER | "true" | "null" | "[" list<value, ","> "]" | "{" list<member, ","> "}";
    member = .STRING ":" value;
}

fn document(random: &mut Random, depth: usize) -> String {
    if depth == 0 || depth < 3 && random.one_in(2) {
        return random.pick(&["\"text\"", "1.5", "true", "null", "[]", "{}"]).to_owned();
    }
    let (open, key, close) = if random.one_in(2) { ("[", "", "]") } else { ("{", "\"key\": ", "}") };
    let items: Vec<_> =
        (0..2 + random.below(4)).map(|_| key.to_owned() + &document(random, depth - 1)).collect();
    format!("{open}{}{close}", items.join(", "))
}

fn assert_good(score: &Score) {
    assert!(score.finished * 100 >= CASES * 98 && score.one_error * 100 >= CASES * 90, "{score:?}");
}

#[test]
fn one_wrong_token_in_lua_is_one_error() {
    let trees = lua::samples().map(|text| Lua::chunk_parser().tree(text));
    assert_good(&score(&trees, CASES, SEED, |text| {
        Outcome::of(Lua::chunk(text), || Lua::chunk_parser().recover(text))
    }));
}

#[test]
fn one_wrong_token_in_json_is_one_error() {
    let text = document(&mut Random(SEED), 4);
    let trees = [Json::value_parser().tree(&text)];
    assert_good(&score(&trees, CASES, SEED, |text| {
        Outcome::of(Json::value(text), || Json::value_parser().recover(text))
    }));
}

/// A parser that hid all errors after the first would pass the tests above.
#[test]
fn separate_faults_are_separate_errors() {
    let text =
        lua::samples()[1].replace("return self", "return return self").replace("count + 1", "count + + 1");
    let recovered = Lua::chunk_parser().recover(&text);
    assert_eq!(recovered.errors.iter().map(|error| error.line()).collect::<Vec<_>>(), [24, 33]);
}

#[test]
fn a_soft_keyword_is_not_offered_as_a_name() {
    let repair = |text| Lua::chunk_parser().recover(text).errors[0].repair().unwrap().to_owned();
    assert_eq!(repair("for in x do end"), "insert a name");
    assert_eq!(repair("local a <> = 1"), "insert `const`");
}
