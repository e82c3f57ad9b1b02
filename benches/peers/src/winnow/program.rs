//! The structured language. Each token passes the white space and comments after it.

use common::checksum::{self, ABSENT, EMPTY, append};
use common::program::Node;
use winnow::Result;
use winnow::combinator::{
    alt, delimited, dispatch, empty, fail, not, opt, peek, preceded, repeat, terminated,
};
use winnow::error::ContextError;
use winnow::prelude::*;
use winnow::token::{any, one_of, rest, take_till, take_until};

use super::{Input, integer, space, text};
use crate::names::{in_name, is_keyword};

/// All the procedures.
pub fn program(input: &mut Input<'_>) -> Result<u64> {
    let parameter = node(Node::Parameter, (name, annotation));
    let procedure = node(Node::Procedure, (name, list(parameter), block));
    preceded(gap, many(delimited(keyword("procedure"), procedure, keyword("end")))).parse_next(input)
}

fn annotation(input: &mut Input<'_>) -> Result<u64> {
    dispatch! { preceded(mark(":"), word);
        "integer" => leaf(Node::Integer),
        "boolean" => leaf(Node::Boolean),
        "string" => leaf(Node::String),
        _ => fail,
    }
    .parse_next(input)
}

fn block(input: &mut Input<'_>) -> Result<u64> {
    many(statement).parse_next(input)
}

fn statement(input: &mut Input<'_>) -> Result<u64> {
    let value = |opener| preceded(mark(opener), expression);
    dispatch! { word;
        "var" => terminated(node(Node::Var, (name, annotation, optional(value(":=")))), mark(";")),
        "const" => terminated(node(Node::Const, (name, value("="))), mark(";")),
        "if" => terminated(conditional, keyword("end")),
        "while" => terminated(node(Node::While, (expression, body("do"))), keyword("end")),
        "for" => terminated(counted, keyword("end")),
        "repeat" => terminated(node(Node::Repeat, (block, preceded(keyword("until"), expression))), mark(";")),
        "return" => terminated(node(Node::Return, (optional(expression),)), mark(";")),
        "break" => terminated(leaf(Node::Break), mark(";")),
        "continue" => terminated(leaf(Node::Continue), mark(";")),
        word if is_keyword(word) => fail,
        word => terminated(
            alt((value(":=").map(|value| (Node::Assign, value)), list(expression).map(|list| (Node::Call, list)))),
            mark(";"),
        )
        .map(|(node, rest)| node.of([checksum::name(word), rest])),
    }
    .parse_next(input)
}

fn conditional(input: &mut Input<'_>) -> Result<u64> {
    let branch = preceded(keyword("elseif"), node(Node::Elseif, (expression, body("then"))));
    node(Node::If, (expression, body("then"), many(branch), optional(body("else")))).parse_next(input)
}

fn counted(input: &mut Input<'_>) -> Result<u64> {
    let start = preceded(mark(":="), expression);
    let direction = dispatch! { word; "to" => leaf(Node::To), "downto" => leaf(Node::Downto), _ => fail };
    let step = optional(preceded(keyword("step"), expression));
    node(Node::For, (name, start, direction, expression, step, body("do"))).parse_next(input)
}

fn body<'a>(opener: &'static str) -> impl Parser<Input<'a>, u64, ContextError> {
    preceded(keyword(opener), block)
}

fn expression(input: &mut Input<'_>) -> Result<u64> {
    climb(input, 0)
}

/// An expression whose operators are all above the level `floor`.
fn climb(input: &mut Input<'_>, floor: u8) -> Result<u64> {
    let mut value = operand(input)?;
    while let Some((level, node)) = opt(operator.verify(|&(level, _)| level > floor)).parse_next(input)? {
        gap(input)?;
        value = node.of([value, climb(input, level)?]);
    }
    Ok(value)
}

fn operator(input: &mut Input<'_>) -> Result<(u8, Node)> {
    dispatch! { any;
        b'o' => whole("r").value((1, Node::Or)),
        b'a' => whole("nd").value((2, Node::And)),
        b'=' => empty.value((3, Node::Equal)),
        b'<' => alt((b'>'.value((3, Node::Unequal)), b'='.value((3, Node::AtMost)), empty.value((3, Node::Less)))),
        b'>' => alt((b'='.value((3, Node::AtLeast)), empty.value((3, Node::Greater)))),
        b'+' => empty.value((4, Node::Add)),
        b'-' => empty.value((4, Node::Subtract)),
        b'*' => empty.value((5, Node::Multiply)),
        b'd' => whole("iv").value((5, Node::Div)),
        b'm' => whole("od").value((5, Node::Mod)),
        _ => fail,
    }
    .parse_next(input)
}

fn operand<'a>(input: &mut Input<'a>) -> Result<u64> {
    dispatch! { peek(any);
        b'0'..=b'9' => terminated(integer, gap),
        b'"' => terminated(|input: &mut Input<'a>| text(input, string), gap).map(checksum::quoted),
        b'-' => preceded(mark("-"), node(Node::Negate, (operand,))),
        b'(' => delimited(mark("("), expression, mark(")")),
        _ => dispatch! { word;
            "true" => leaf(Node::True),
            "false" => leaf(Node::False),
            "nil" => leaf(Node::Nil),
            "not" => node(Node::Not, (operand,)),
            word if is_keyword(word) => fail,
            word => opt(list(expression)).map(move |arguments| {
                let name = checksum::name(word);
                arguments.map_or(name, |arguments| Node::Call.of([name, arguments]))
            }),
        },
    }
    .parse_next(input)
}

fn node<'a, T: Into<[u64; N]>, const N: usize>(
    node: Node,
    parts: impl Parser<Input<'a>, T, ContextError>,
) -> impl Parser<Input<'a>, u64, ContextError> {
    parts.map(move |parts| node.of(parts.into()))
}

fn leaf<'a>(node: Node) -> impl Parser<Input<'a>, u64, ContextError> {
    empty.value(node.of([]))
}

fn optional<'a>(
    part: impl Parser<Input<'a>, u64, ContextError>,
) -> impl Parser<Input<'a>, u64, ContextError> {
    opt(part).map(|part| part.unwrap_or(ABSENT))
}

fn many<'a>(item: impl Parser<Input<'a>, u64, ContextError>) -> impl Parser<Input<'a>, u64, ContextError> {
    repeat(0.., item).fold(|| EMPTY, append)
}

/// Items between brackets, with commas. `separated` would collect them.
fn list<'a>(
    mut item: impl Parser<Input<'a>, u64, ContextError>,
) -> impl Parser<Input<'a>, u64, ContextError> {
    let items = move |input: &mut Input<'a>| {
        let Some(first) = opt(item.by_ref()).parse_next(input)? else { return Ok(EMPTY) };
        repeat(0.., preceded(mark(","), item.by_ref()))
            .fold(|| append(EMPTY, first), append)
            .parse_next(input)
    };
    delimited(mark("("), items, mark(")"))
}

fn name(input: &mut Input<'_>) -> Result<u64> {
    word.verify(|word: &str| !is_keyword(word)).map(checksum::name).parse_next(input)
}

#[inline]
fn word<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    terminated(super::name, gap).parse_next(input)
}

fn keyword<'a>(letters: &'static str) -> impl Parser<Input<'a>, (), ContextError> {
    terminated(whole(letters), gap)
}

/// `letters`, at the end of a word.
fn whole<'a>(letters: &'static str) -> impl Parser<Input<'a>, (), ContextError> {
    preceded(letters, not(one_of(in_name)))
}

fn mark<'a>(punctuation: &'static str) -> impl Parser<Input<'a>, (), ContextError> {
    preceded(punctuation, gap)
}

fn string(input: &mut Input<'_>) -> Result<()> {
    b'"'.parse_next(input)?;
    loop {
        take_till(0.., (b'"', b'\\', b'\n')).parse_next(input)?;
        if opt((b'\\', one_of(b"\"\\nt"))).parse_next(input)?.is_none() {
            return b'"'.void().parse_next(input);
        }
    }
}

#[inline]
fn gap(input: &mut Input<'_>) -> Result<()> {
    space(input)?;
    while input.first() == Some(&b'/') {
        (comment, space).parse_next(input)?;
    }
    Ok(())
}

fn comment(input: &mut Input<'_>) -> Result<()> {
    dispatch! { preceded(b'/', any);
        b'/' => alt((take_until(0.., b'\n'), rest)).void(),
        b'*' => (take_until(0.., "*/"), "*/").void(),
        _ => fail,
    }
    .parse_next(input)
}
