//! The structured language: from pairs to the checksum.

use std::sync::LazyLock;

use common::checksum::{self, ABSENT, EMPTY, append};
use common::program::Node;
use common::{Parsed, parsed};
use pest::Parser;
use pest::iterators::{Pair, Pairs};
use pest::pratt_parser::{Assoc, Op, PrattParser};

#[derive(pest_derive::Parser)]
#[grammar = "pest/program.pest"]
struct Grammar;

static OPERATORS: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    let left = |rule| Op::infix(rule, Assoc::Left);
    let orders = left(Rule::less) | left(Rule::at_most) | left(Rule::greater) | left(Rule::at_least);
    PrattParser::new()
        .op(left(Rule::or))
        .op(left(Rule::and))
        .op(left(Rule::equal) | left(Rule::unequal) | orders)
        .op(left(Rule::add) | left(Rule::subtract))
        .op(left(Rule::multiply) | left(Rule::div) | left(Rule::modulo))
        .op(Op::prefix(Rule::negate) | Op::prefix(Rule::not))
        .op(Op::postfix(Rule::arguments))
});

/// Folds all the procedures of a text.
pub fn parse(text: &str) -> Parsed<u64> {
    parsed(Grammar::parse(Rule::program, text)).map(list)
}

fn significant(pairs: Pairs<'_, Rule>) -> impl Iterator<Item = Pair<'_, Rule>> {
    pairs.filter(|pair| !matches!(pair.as_rule(), Rule::comment | Rule::EOI))
}

fn list(pairs: Pairs<'_, Rule>) -> u64 {
    significant(pairs).map(value).fold(EMPTY, append)
}

/// The values inside `pair`. Only the last can be left out.
fn parts<const N: usize>(pair: Pair<'_, Rule>) -> [u64; N] {
    let mut pairs = significant(pair.into_inner());
    std::array::from_fn(|_| pairs.next().map_or(ABSENT, value))
}

fn value(pair: Pair<'_, Rule>) -> u64 {
    match pair.as_rule() {
        Rule::name => checksum::name(pair.as_str()),
        Rule::digits => checksum::integer(pair.as_str()),
        Rule::quoted => checksum::quoted(pair.as_str()),
        Rule::expression => expression(pair.into_inner()),
        Rule::block | Rule::parameters | Rule::branches | Rule::arguments => list(pair.into_inner()),
        Rule::action => action(pair.into_inner()),
        Rule::step => parts::<1>(pair)[0],
        Rule::procedure => Node::Procedure.of::<3>(parts(pair)),
        Rule::parameter => Node::Parameter.of::<2>(parts(pair)),
        Rule::conditional => Node::If.of::<4>(parts(pair)),
        Rule::branch => Node::Elseif.of::<2>(parts(pair)),
        Rule::guarded => Node::While.of::<2>(parts(pair)),
        Rule::counted => Node::For.of::<6>(parts(pair)),
        Rule::variable => Node::Var.of::<3>(parts(pair)),
        Rule::constant => Node::Const.of::<2>(parts(pair)),
        Rule::repeated => Node::Repeat.of::<2>(parts(pair)),
        Rule::result => Node::Return.of::<1>(parts(pair)),
        rule => node(rule).of([]),
    }
}

fn action(pairs: Pairs<'_, Rule>) -> u64 {
    let mut pairs = significant(pairs);
    let (name, rest) = pairs.next().zip(pairs.next()).expect("an action has two parts");
    let node = if rest.as_rule() == Rule::arguments { Node::Call } else { Node::Assign };
    node.of([value(name), value(rest)])
}

fn expression(pairs: Pairs<'_, Rule>) -> u64 {
    OPERATORS
        .map_primary(value)
        .map_prefix(|operator, a| node(operator.as_rule()).of([a]))
        .map_postfix(|name, arguments| Node::Call.of([name, value(arguments)]))
        .map_infix(|a, operator, b| node(operator.as_rule()).of([a, b]))
        .parse(significant(pairs))
}

/// The node that a single token stands for.
fn node(rule: Rule) -> Node {
    match rule {
        Rule::integer => Node::Integer,
        Rule::boolean => Node::Boolean,
        Rule::string => Node::String,
        Rule::to => Node::To,
        Rule::downto => Node::Downto,
        Rule::leave => Node::Break,
        Rule::resume => Node::Continue,
        Rule::or => Node::Or,
        Rule::and => Node::And,
        Rule::equal => Node::Equal,
        Rule::unequal => Node::Unequal,
        Rule::less => Node::Less,
        Rule::at_most => Node::AtMost,
        Rule::greater => Node::Greater,
        Rule::at_least => Node::AtLeast,
        Rule::add => Node::Add,
        Rule::subtract => Node::Subtract,
        Rule::multiply => Node::Multiply,
        Rule::div => Node::Div,
        Rule::modulo => Node::Mod,
        Rule::negate => Node::Negate,
        Rule::not => Node::Not,
        Rule::yes => Node::True,
        Rule::no => Node::False,
        Rule::nil => Node::Nil,
        rule => unreachable!("{rule:?} is not a token"),
    }
}
