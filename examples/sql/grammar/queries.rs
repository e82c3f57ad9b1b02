//! `SELECT`, `VALUES` and `TABLE`, and the statements that change rows.

sentential::grammar! {
    pub part Queries;

    left UNION "union"i "except"i;
    left INTERSECT "intersect"i;

    // A query in brackets is kept apart, since only what follows it tells whether it was an expression.
    query: Box<Query<'input>> = bare_query | subquery;
    subquery: Box<Query<'input>> = "(" query:bare_query ")" | "(" query:subquery ")";
    bare_query: Box<Query<'input>>
        = body:body                               { Query::new(body) }
        | query:operand tail:tail at:.SPAN        { checks.attach(&at, query, None, tail) }
        | with:with query:operand tail:tail? at:.SPAN
            { checks.attach(&at, query, Some(with), tail.unwrap_or_default()) };
    operand: Box<Query<'input>> = body:body { Query::new(body) } | subquery;
    body: Body<'input>
        = select:select                                       { Body::Select(Box::new(select)) }
        | "values"i rows:list1<parenthesized<exprs>, ",">     { Body::Values(rows) }
        | "table"i table:table                                { Body::Table(table) }
        | a:operand "union"i d:distinctness? b:operand prec UNION         { Body::combine(a, SetOperator::Union, d, b) }
        | a:operand "except"i d:distinctness? b:operand prec UNION
            { Body::combine(a, SetOperator::Except, d, b) }
        | a:operand "intersect"i d:distinctness? b:operand prec INTERSECT
            { Body::combine(a, SetOperator::Intersect, d, b) };

    with: With<'input>
        = "with"i recursive:"recursive"i? tables:list1<common_table, ",">
            { With { is_recursive: recursive.is_some(), tables } };
    common_table: CommonTable<'input>
        = name:name columns:optional<names> "as"i not:negated<"materialized"i>? statement:parenthesized<data_statement>
          search:search? cycle:cycle?
            { CommonTable { name, columns, is_materialized: not.map(|not| !not), statement, search, cycle } };
    search: Search<'input>
        = "search"i is_depth_first:either<"depth"i, "breadth"i> "first"i "by"i by:list1<name, ","> "set"i column:name
            { Search { is_depth_first, by, column } };
    cycle: Cycle<'input>
        = "cycle"i columns:list1<name, ","> "set"i mark:name values:("to"i a:literal "default"i b:literal)? "using"i
          path:name
            { Cycle { columns, mark, values, path } };

    select: Select<'input>
        = "select"i head:select_list into:into? from:optional<from> condition:condition? group_by:group_by?
          having:("having"i e:expr)? windows:optional<windows>
            { Select { distinct: head.0, outputs: head.1, into, from, condition, group_by, having, windows } };
    select_list: (Option<Vec<Expr<'input>>>, Vec<Output<'input>>)
        = "all"i? outputs:optional<outputs> { (None, outputs) }
        | "distinct"i on:("on"i e:parenthesized<exprs>)? outputs:outputs { (Some(on.unwrap_or_default()), outputs) };
    outputs: Vec<Output<'input>> = list1<output, ",">;
    output: Output<'input>
        = "*"                                         { Output { value: Expr::Star, name: None } }
        | value:expr name:("as"i l:label | bare_label)? { Output { value, name } };
    into: (Persistence, Path<'input>)
        = "into"i persistence:persistence? "table"i? name:table_name { (persistence.unwrap_or_default(), name) };
    condition: Expr<'input> = "where"i value:expr;
    windows: Vec<(&'input str, Window<'input>)> = "window"i all:list1<(n:name "as"i w:window), ",">;

    group_by: GroupBy<'input>
        = "group"i "by"i distinct:distinctness? items:groupings
            { GroupBy { is_distinct: distinct == Some(true), items } };
    groupings: Vec<Grouping<'input>> = list1<grouping, ",">;
    grouping: Grouping<'input>
        = value:expr                                        { Grouping::Value(value) }
        | "(" ")"                                           { Grouping::Empty }
        | "rollup"i values:parenthesized<exprs>             { Grouping::Rollup(values) }
        | "cube"i values:parenthesized<exprs>               { Grouping::Cube(values) }
        | "grouping"i "sets"i sets:parenthesized<groupings> { Grouping::Sets(sets) };

    tail: Tail<'input>
        = order:order_by rest:limits_and_locks? { Tail { order, ..rest.unwrap_or_default() } }
        | limits_and_locks;
    limits_and_locks: Tail<'input>
        = limits:limits locks:optional<locks> { Tail { locks, ..limits } }
        | locks:locks limits:limits?          { Tail { locks, ..limits.unwrap_or_default() } };
    limits: Tail<'input>
        = limit:row_limit offset:offset? { Tail { limit: Some(limit), offset, ..Tail::default() } }
        | offset:offset limit:row_limit? { Tail { limit, offset: Some(offset), ..Tail::default() } };
    row_limit: Limit<'input>
        = "limit"i count:expr { Limit { count, has_ties: false } }
        | "limit"i "all"i     { Limit { count: Expr::Null, has_ties: false } }
        | "fetch"i ("first"i | "next"i) count:row_count? rows has_ties:has_ties
            { Limit { count: count.unwrap_or(Expr::Number("1")), has_ties } };
    has_ties: bool = "only"i { false } | "with"i "ties"i { true };
    offset: Expr<'input> = "offset"i count:expr | "offset"i count:row_count rows;
    row_count: Expr<'input>
        = primary
        | sign:("+" | "-") text:number { Expr::Number(text).prefixed(Operator::Symbol(sign)) };
    rows = "row"i | "rows"i;

    order_by: Vec<Sort<'input>> = "order"i "by"i all:list1<sort, ",">;
    sort: Sort<'input>
        = value:expr direction:(direction | sort_operator)? nulls:nulls? { Sort { value, direction, nulls } };
    direction: Direction<'input> = "asc"i { Direction::Ascending } | "desc"i { Direction::Descending };
    sort_operator: Direction<'input> = "using"i op:any_operator { Direction::Using(op) };
    nulls: Nulls = NULLS "first"i { Nulls::First } | NULLS "last"i { Nulls::Last };

    locks: Vec<Lock<'input>> = lock+ | "for"i "read"i "only"i { Vec::new() };
    lock: Lock<'input>
        = "for"i strength:strength tables:("of"i t:list1<table_name, ",">)? wait:wait?
            { Lock { strength, tables: tables.unwrap_or_default(), wait } };
    wait: Wait = "nowait"i { Wait::NoWait } | "skip"i "locked"i { Wait::SkipLocked };
    strength: Strength
        = "update"i              { Strength::Update }
        | "no"i "key"i "update"i { Strength::NoKeyUpdate }
        | "share"i               { Strength::Share }
        | "key"i "share"i        { Strength::KeyShare };

    from: Vec<Source<'input>> = "from"i all:list1<source, ",">;
    source: Source<'input> = single_source | joined;
    single_source: Source<'input>
        = table:table alias:alias? sample:sample? { Source::new(Relation::Table(table, sample), alias) }
        | lateral:"lateral"i? query:subquery alias:alias? .YIELD(")")
            { Source::new(Relation::Query(query), alias).lateral(lateral) }
        | lateral:"lateral"i? relation:(xml_table | json_table) alias:alias?
            { Source::new(relation, alias).lateral(lateral) }
        | lateral:"lateral"i? calls:row_functions ordinality:(WITH_SUFFIX "ordinality"i)? alias:function_alias?
            { Source::new(Relation::Functions { calls, has_ordinality: ordinality.is_some() }, alias).lateral(lateral) }
        | "(" inner:joined ")" alias:alias { Source::new(Relation::Joined(Box::new(inner)), Some(alias)) };
    joined: Source<'input>
        = "(" inner:joined ")"
        | a:source "cross"i "join"i b:join_operand { a.join(JoinKind::Cross, b, None) }
        | a:source "natural"i kind:join b:join_operand { a.join(kind, b, Some(JoinOn::Natural)) }
        | a:source kind:join b:source on:join_on       { a.join(kind, b, Some(on)) };
    join_operand: Source<'input> = single_source | "(" inner:joined ")";
    join: JoinKind
        = "inner"i? "join"i          { JoinKind::Inner }
        | "left"i "outer"i? "join"i  { JoinKind::Left }
        | "right"i "outer"i? "join"i { JoinKind::Right }
        | "full"i "outer"i? "join"i  { JoinKind::Full };
    join_on: JoinOn<'input>
        = "on"i value:expr                             { JoinOn::Condition(value) }
        | "using"i columns:names alias:("as"i n:name)? { JoinOn::Using { columns, alias } };

    table: Table<'input>
        = name:table_name "*"? { Table { name, is_only: false } }
        | "only"i name:(table_name | parenthesized<table_name>) { Table { name, is_only: true } };
    sample: Sample<'input>
        = "tablesample"i method:function_name arguments:parenthesized<exprs> seed:("repeatable"i e:parenthesized<expr>)?
        { Sample { method, arguments, seed } };
    row_functions: Vec<(Expr<'input>, Vec<Field<'input>>)>
        = call:function { vec![(call, Vec::new())] }
        | "rows"i "from"i "(" all:list1<(call:function fields:optional<("as"i f:fields)>), ","> ")";
    alias: Alias<'input>
        = "as"i? name:name columns:optional<names> { Alias { name: Some(name), columns, fields: Vec::new() } };
    function_alias: Alias<'input>
        = alias
        | "as"i? name:name fields:fields { Alias { name: Some(name), columns: Vec::new(), fields } }
        | "as"i fields:fields            { Alias { name: None, columns: Vec::new(), fields } };
    fields: Vec<Field<'input>> = "(" all:list1<field, ","> ")";
    field: Field<'input> = name:name ty:ty collation:collation? { Field { name, ty, collation } };
    collation: Path<'input> = "collate"i name:path;

    data_statement: Statement<'input>
        = query:query { Statement::Query(query) }
        | with:with? change:change returning:returning?
            { Statement::Change(Box::new(Modification { with, change, returning })) };
    change: Change<'input>
        = "insert"i "into"i table:table_name alias:("as"i n:name)? rows:inserted on_conflict:on_conflict?
            { Change::Insert { table, alias, rows, on_conflict } }
        | "update"i table:table alias:("as"i? n:name)? set:assignments from:optional<from> filter:row_filter?
            { Change::Update { table, alias, set, from, filter } }
        | "delete"i "from"i table:table alias:("as"i? n:name)? using:("using"i s:list1<source, ",">)? filter:row_filter?
            { Change::Delete { table, alias, using: using.unwrap_or_default(), filter } };
    inserted: Option<Inserted<'input>>
        = "default"i "values"i { None }
        | columns:targets? overriding:("overriding"i o:overridden "value"i)? query:query
            { Some(Inserted { columns: columns.unwrap_or_default(), overriding, query }) };
    overridden: Overriding = "system"i { Overriding::System } | "user"i { Overriding::User };
    on_conflict: OnConflict<'input>
        = "on"i "conflict"i arbiter:arbiter? "do"i "nothing"i
            { OnConflict { arbiter, set: Vec::new(), condition: None } }
        | "on"i "conflict"i arbiter:arbiter? "do"i "update"i set:assignments condition:condition?
            { OnConflict { arbiter, set, condition } };
    arbiter: Arbiter<'input>
        = keys:index_keys condition:condition? { Arbiter::Index(keys, condition) }
        | "on"i "constraint"i name:name        { Arbiter::Constraint(name) };
    assignments: Vec<Assignment<'input>> = "set"i all:list1<assignment, ",">;
    assignment: Assignment<'input>
        = column:assigned equals value:expr { Assignment::One(column, value) }
        | columns:targets equals value:expr { Assignment::Row(columns, value) };
    targets: Vec<Target<'input>> = "(" all:list1<assigned, ","> ")";
    assigned: Target<'input> = column:name selectors:optional<selectors> { Target { column, selectors } };
    row_filter: Filter<'input>
        = value:condition { Filter::Condition(value) }
        | "where"i "current"i "of"i cursor:name { Filter::CurrentOf(cursor) };
    returning: Returning<'input>
        = "returning"i aliases:("with"i "(" a:list1<(row:("old"i | "new"i) "as"i n:name), ","> ")")? outputs:outputs
            { Returning { aliases: aliases.unwrap_or_default(), outputs } };
}
