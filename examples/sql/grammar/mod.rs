//! The syntax of PostgreSQL 18, written from its manual: queries, changes of rows, and tables with their indexes.
//! Each file beside this one holds a part, whose actions see the imports here.

mod expressions;
mod functions;
mod names;
mod queries;
mod tables;
mod tokens;
mod types;

use super::ast::*;
use super::{checks::Checks, lexical};

sentential::grammar! {
    /// Reads statements that are parted by `;`.
    pub grammar Sql(checks: &mut Checks);
    lexer contextual;

    use tokens::Tokens;
    use names::Names;
    use types::Types;
    use expressions::Expressions;
    use functions::Functions;
    use queries::Queries;
    use tables::Tables;

    pub script: Vec<Statement<'input>> = all:entry* { all.into_iter().flatten().collect() };
    entry: Option<Statement<'input>>
        = statement:statement end { Some(statement) }
        | ";" { None }
        | .RECOVER end { None };
    end = ";" | .END;
    statement: Statement<'input>
        = data_statement
        | table:create_table { Statement::CreateTable(Box::new(table)) }
        | index:create_index { Statement::CreateIndex(Box::new(index)) }
        | alter_table;

    parenthesized<X>: X = "(" inner:X ")";
    /// Whether it is the first.
    either<A, B>: bool = A { true } | B { false };
    /// A list that is empty if it is left out.
    optional<X>: X = list:X? { list.unwrap_or_default() };
}
