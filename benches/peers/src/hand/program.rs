//! The structured language, with precedence climbing for its operators.

use common::checksum::{self, ABSENT, EMPTY, append};
use common::program::Node;

use super::cursor::Error;
use super::lexer::Lexer;
use super::token::Token;

type Sum = Result<u64, Error>;

/// Folds all the procedures of a text.
pub fn parse(text: &str) -> Sum {
    let lexer = &mut Lexer::new(text);
    let mut sum = EMPTY;
    while lexer.eat(Token::Procedure) {
        let (name, parameters) = (name(lexer)?, list(lexer, parameter)?);
        sum = append(sum, Node::Procedure.of([name, parameters, block(lexer, 0)?]));
        lexer.expect(Token::End)?;
    }
    if lexer.token == Token::Finish { Ok(sum) } else { lexer.unexpected() }
}

fn parameter(lexer: &mut Lexer<'_>) -> Sum {
    Ok(Node::Parameter.of([name(lexer)?, annotation(lexer)?]))
}

fn annotation(lexer: &mut Lexer<'_>) -> Sum {
    lexer.expect(Token::Colon)?;
    match lexer.token {
        Token::Integer => Ok(leaf(lexer, Node::Integer)),
        Token::Boolean => Ok(leaf(lexer, Node::Boolean)),
        Token::String => Ok(leaf(lexer, Node::String)),
        _ => lexer.unexpected(),
    }
}

fn block(lexer: &mut Lexer<'_>, depth: u32) -> Sum {
    let depth = lexer.deeper(depth)?;
    let mut sum = EMPTY;
    loop {
        let (statement, last) = match lexer.token {
            Token::Name => (assignment_or_call(lexer, depth)?, Token::Semicolon),
            Token::Var => (variable(lexer, depth)?, Token::Semicolon),
            Token::Const => (constant(lexer, depth)?, Token::Semicolon),
            Token::If => (conditional(lexer, depth)?, Token::End),
            Token::While => (Node::While.of(guarded(lexer, Token::Do, depth)?), Token::End),
            Token::For => (counted(lexer, depth)?, Token::End),
            Token::Repeat => (repeated(lexer, depth)?, Token::Semicolon),
            Token::Return => (result(lexer, depth)?, Token::Semicolon),
            Token::Break => (leaf(lexer, Node::Break), Token::Semicolon),
            Token::Continue => (leaf(lexer, Node::Continue), Token::Semicolon),
            _ => return Ok(sum),
        };
        lexer.expect(last)?;
        sum = append(sum, statement);
    }
}

fn assignment_or_call(lexer: &mut Lexer<'_>, depth: u32) -> Sum {
    let name = name(lexer)?;
    if lexer.eat(Token::Becomes) {
        Ok(Node::Assign.of([name, expression(lexer, depth)?]))
    } else {
        call(lexer, name, depth)
    }
}

fn variable(lexer: &mut Lexer<'_>, depth: u32) -> Sum {
    lexer.advance();
    Ok(Node::Var.of([name(lexer)?, annotation(lexer)?, optional(lexer, Token::Becomes, depth)?]))
}

fn constant(lexer: &mut Lexer<'_>, depth: u32) -> Sum {
    lexer.advance();
    Ok(Node::Const.of([name(lexer)?, after(lexer, Token::Equal, depth)?]))
}

fn conditional(lexer: &mut Lexer<'_>, depth: u32) -> Sum {
    let [condition, body] = guarded(lexer, Token::Then, depth)?;
    let mut branches = EMPTY;
    while lexer.token == Token::Elseif {
        branches = append(branches, Node::Elseif.of(guarded(lexer, Token::Then, depth)?));
    }
    let otherwise = if lexer.eat(Token::Else) { block(lexer, depth)? } else { ABSENT };
    Ok(Node::If.of([condition, body, branches, otherwise]))
}

/// A keyword, a condition, `opener` and a block.
#[inline]
fn guarded(lexer: &mut Lexer<'_>, opener: Token, depth: u32) -> Result<[u64; 2], Error> {
    lexer.advance();
    let condition = expression(lexer, depth)?;
    lexer.expect(opener)?;
    Ok([condition, block(lexer, depth)?])
}

fn counted(lexer: &mut Lexer<'_>, depth: u32) -> Sum {
    lexer.advance();
    let (name, start) = (name(lexer)?, after(lexer, Token::Becomes, depth)?);
    let direction = match lexer.token {
        Token::To => leaf(lexer, Node::To),
        Token::Downto => leaf(lexer, Node::Downto),
        _ => return lexer.unexpected(),
    };
    let (limit, step) = (expression(lexer, depth)?, optional(lexer, Token::Step, depth)?);
    lexer.expect(Token::Do)?;
    Ok(Node::For.of([name, start, direction, limit, step, block(lexer, depth)?]))
}

fn repeated(lexer: &mut Lexer<'_>, depth: u32) -> Sum {
    lexer.advance();
    Ok(Node::Repeat.of([block(lexer, depth)?, after(lexer, Token::Until, depth)?]))
}

fn result(lexer: &mut Lexer<'_>, depth: u32) -> Sum {
    lexer.advance();
    Ok(Node::Return.of([if lexer.token == Token::Semicolon { ABSENT } else { expression(lexer, depth)? }]))
}

/// `token` and an expression.
#[inline]
fn after(lexer: &mut Lexer<'_>, token: Token, depth: u32) -> Sum {
    lexer.expect(token)?;
    expression(lexer, depth)
}

/// `token` and an expression, or nothing.
#[inline]
fn optional(lexer: &mut Lexer<'_>, token: Token, depth: u32) -> Sum {
    if lexer.eat(token) { expression(lexer, depth) } else { Ok(ABSENT) }
}

#[inline]
fn expression(lexer: &mut Lexer<'_>, depth: u32) -> Sum {
    climb(lexer, 0, depth)
}

/// An expression whose operators are all above the level `floor`.
fn climb(lexer: &mut Lexer<'_>, floor: u8, depth: u32) -> Sum {
    let mut value = operand(lexer, depth)?;
    loop {
        let (level, node) = match lexer.token {
            Token::Or => (1, Node::Or),
            Token::And => (2, Node::And),
            Token::Equal => (3, Node::Equal),
            Token::Unequal => (3, Node::Unequal),
            Token::Less => (3, Node::Less),
            Token::AtMost => (3, Node::AtMost),
            Token::Greater => (3, Node::Greater),
            Token::AtLeast => (3, Node::AtLeast),
            Token::Plus => (4, Node::Add),
            Token::Minus => (4, Node::Subtract),
            Token::Star => (5, Node::Multiply),
            Token::Div => (5, Node::Div),
            Token::Mod => (5, Node::Mod),
            _ => return Ok(value),
        };
        if level <= floor {
            return Ok(value);
        }
        lexer.advance();
        value = node.of([value, climb(lexer, level, lexer.deeper(depth)?)?]);
    }
}

// Inlined into `climb`, so that a plain operand costs no further call.
#[inline(always)]
fn operand(lexer: &mut Lexer<'_>, depth: u32) -> Sum {
    match lexer.token {
        Token::Name => {
            let name = name(lexer)?;
            if lexer.token == Token::Open { call(lexer, name, depth) } else { Ok(name) }
        }
        Token::Digits => Ok(checksum::integer(lexer.take())),
        Token::Quoted => Ok(checksum::quoted(lexer.take())),
        Token::True => Ok(leaf(lexer, Node::True)),
        Token::False => Ok(leaf(lexer, Node::False)),
        Token::Nil => Ok(leaf(lexer, Node::Nil)),
        Token::Minus => prefixed(lexer, Node::Negate, depth),
        Token::Not => prefixed(lexer, Node::Not, depth),
        Token::Open => {
            let value = after(lexer, Token::Open, lexer.deeper(depth)?)?;
            lexer.expect(Token::Close).map(|()| value)
        }
        _ => lexer.unexpected(),
    }
}

fn prefixed(lexer: &mut Lexer<'_>, node: Node, depth: u32) -> Sum {
    let depth = lexer.deeper(depth)?;
    lexer.advance();
    Ok(node.of([operand(lexer, depth)?]))
}

fn call(lexer: &mut Lexer<'_>, name: u64, depth: u32) -> Sum {
    let depth = lexer.deeper(depth)?;
    Ok(Node::Call.of([name, list(lexer, |lexer| expression(lexer, depth))?]))
}

/// Items between brackets, with commas.
#[inline]
fn list(lexer: &mut Lexer<'_>, item: impl Fn(&mut Lexer<'_>) -> Sum) -> Sum {
    lexer.expect(Token::Open)?;
    let mut sum = EMPTY;
    let mut has_more = lexer.token != Token::Close;
    while has_more {
        sum = append(sum, item(lexer)?);
        has_more = lexer.eat(Token::Comma);
    }
    lexer.expect(Token::Close).map(|()| sum)
}

#[inline]
fn name(lexer: &mut Lexer<'_>) -> Sum {
    if lexer.token == Token::Name { Ok(checksum::name(lexer.take())) } else { lexer.unexpected() }
}

#[inline]
fn leaf(lexer: &mut Lexer<'_>, node: Node) -> u64 {
    lexer.advance();
    node.of([])
}
