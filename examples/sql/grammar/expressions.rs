//! Value expressions, with the levels of the manual's table "Operator Precedence".

sentential::grammar! {
    pub part Expressions;

    left "or"i;
    left "and"i;
    right NEGATION;
    nonassoc IS "is"i "isnull"i "notnull"i;
    nonassoc COMPARISON "<" ">" "=" "<=" ">=" "<>" "!=";
    nonassoc MATCH "between"i "in"i "like"i "ilike"i "similar"i "not"i;
    nonassoc "escape"i;
    left OPERATOR "operator"i;
    left "+" "-";
    left "*" "/" "%";
    left "^";
    left AT "at"i;
    left "collate"i;
    right SIGN;
    left "::";

    exprs: Vec<Expr<'input>> = list1<expr, ",">;
    expr: Expr<'input>
        = arithmetic<expr>
        | "default"i                   { Expr::Default }
        | a:expr "or"i b:expr          { a.then(Step::Binary(Operator::Or, b)) }
        | a:expr "and"i b:expr         { a.then(Step::Binary(Operator::And, b)) }
        | "not"i a:expr prec NEGATION  { a.prefixed(Operator::Not) }
        | a:expr "isnull"i             { a.then(Step::Is(Test::Null)) }
        | a:expr "notnull"i            { a.then(Step::Is(Test::Null).negated(true)) }
        | a:expr not:is test:test      { a.then(Step::Is(test).negated(not)) }
        | a:expr "collate"i name:path  { a.then(Step::Collate(name)) }
        | a:expr "at"i "local"i        { a.then(Step::AtTimeZone(None)) }
        | a:expr "at"i "time"i "zone"i b:expr prec AT { a.then(Step::AtTimeZone(Some(b))) }
        | a:expr not:negated<"in"i> set:members { a.then(Step::In(set).negated(not)) }
        | a:expr not:negated<"between"i> is_symmetric:symmetry low:restricted "and"i high:expr prec MATCH
            { a.then(Step::Between { is_symmetric, bounds: Box::new([low, high]) }.negated(not)) }
        | a:expr op:matcher b:expr prec MATCH                { a.then(Step::Binary(op, b)) }
        | a:expr op:matcher b:expr "escape"i c:expr prec MATCH
            { a.then(Step::Binary(op, b.then(Step::Binary(Operator::Escape, c)))) }
        | a:expr op:quantifiable is_all:quantifier b:(query_value | parenthesized<expr>)
            { a.then(Step::Quantified { operator: op, is_all, set: b }) }
        | a:row "overlaps"i b:row at:.SPAN
            { checks.periods(&at, [&a, &b]); a.then(Step::Binary(Operator::Overlaps, b)) };

    /// An expression with no bare `AND`, `NOT` or `IN`, for where such a word ends it.
    restricted: Expr<'input> = arithmetic<restricted>;

    arithmetic<E>: Expr<'input>
        = primary
        | a:E "::" ty:ty                           { a.then(Step::Cast(Box::new(ty))) }
        | op:("+" | "-") a:E prec SIGN             { a.prefixed(Operator::Symbol(op)) }
        | op:other_operator a:E prec OPERATOR      { a.prefixed(op) }
        | a:E op:("+" | "-" | "*" | "/" | "%" | "^") b:E { a.then(Step::Binary(Operator::Symbol(op), b)) }
        | a:E op:other_operator b:E prec OPERATOR  { a.then(Step::Binary(op, b)) }
        | a:E op:comparison b:E prec COMPARISON    { a.then(Step::Binary(Operator::Symbol(op), b)) }
        | a:E not:is "distinct"i "from"i b:E prec IS { a.then(Step::Binary(Operator::DistinctFrom, b).negated(not)) }
        | a:E not:is "document"i                   { a.then(Step::Is(Test::Document).negated(not)) };

    query_value: Expr<'input> = query:subquery { Expr::Query(query) };
    members: Members<'input>
        = query:subquery { Members::Query(query) }
        | values:parenthesized<exprs> { Members::List(values) };
    negated<X>: bool = not:"not"i? X { not.is_some() };
    is: bool = "is"i not:"not"i? { not.is_some() };
    symmetry: bool = "symmetric"i { true } | "asymmetric"i? { false };
    quantifier: bool = "all"i { true } | ("any"i | "some"i) { false };
    test: Test<'input>
        = "null"i                            { Test::Null }
        | "true"i                            { Test::Bool(true) }
        | "false"i                           { Test::Bool(false) }
        | "unknown"i                         { Test::Unknown }
        | form:normal_form? "normalized"i    { Test::Normalized(form) }
        | "json"i kind:("value"i | "scalar"i | "array"i | "object"i)? .YIELD() unique:unique_keys?
            { Test::Json { kind, has_unique_keys: unique == Some(true) } };
    normal_form: &'input str = "nfc"i | "nfd"i | "nfkc"i | "nfkd"i;

    comparison: &'input str = "<" | ">" | "=" | "<=" | ">=" | "<>" | "!=";
    symbol: &'input str = OPERATOR | "+" | "-" | "*" | "/" | "%" | "^" | comparison;
    other_operator: Operator<'input> = text:OPERATOR { Operator::Symbol(text) } | qualified_operator;
    any_operator: Operator<'input> = text:symbol { Operator::Symbol(text) } | qualified_operator;
    qualified_operator: Operator<'input> = "operator"i operator:parenthesized<operator_path>;
    operator_path: Operator<'input> = schema:(n:name ".")* text:symbol { Operator::Qualified(schema, text) };
    like: Operator<'input>
        = is_negated:negated<"like"i>  { Operator::Like { is_negated } }
        | is_negated:negated<"ilike"i> { Operator::ILike { is_negated } };
    matcher: Operator<'input>
        = like
        | not:"not"i? "similar"i "to"i { Operator::SimilarTo { is_negated: not.is_some() } };
    quantifiable: Operator<'input> = any_operator | like;

    primary: Expr<'input>
        = literal
        | row
        | call:(call | ordered_set | json_aggregate) filter:("filter"i w:parenthesized<condition>)? over:over?
            { Call { filter, over, ..call }.into() }
        | special
        | name:name selectors:subscripted?    { Expr::Column(vec![name]).select(selectors) }
        | path:dotted selectors:subscripted?  { Expr::Column(path).select(selectors) }
        | text:PARAMETER selectors:selectors? { Expr::Parameter(text).select(selectors) }
        | "(" inner:expr ")" selectors:selectors? { inner.select(selectors) }
        // In `((SELECT 1))` both pairs of brackets belong to the query.
        | query:subquery .YIELD(")")          { Expr::Query(query) }
        | query:subquery selectors:selectors  { Expr::Query(query).select(Some(selectors)) }
        | "exists"i query:subquery            { Expr::Exists(query) }
        | "array"i query:subquery             { Expr::ArrayOf(query) }
        | "array"i array:array
        | name:"grouping"i values:parenthesized<exprs> { Call::plain(name, values).into() }
        | "case"i subject:expr? arms:("when"i a:expr "then"i b:expr)+ otherwise:("else"i e:expr)? "end"i
            { Expr::Case(Box::new(Case { subject, arms, otherwise })) };

    ordered_set: Call<'input> = call:call "within"i "group"i order:parenthesized<order_by> at:.SPAN
        { checks.within_group(&at, call, order) };
    row: Expr<'input>
        = "row"i "(" values:exprs? ")"          { Expr::Row(values.unwrap_or_default()) }
        | "(" first:expr "," mut rest:exprs ")" { rest.insert(0, first); Expr::Row(rest) };
    array: Expr<'input> = "[" items:(exprs | list1<array, ",">)? "]" { Expr::Array(items.unwrap_or_default()) };

    literal: Expr<'input>
        = constant
        | text:(BITS | NATIONAL) { Expr::String(text) }
        | "null"i       { Expr::Null }
        | "true"i       { Expr::Bool(true) }
        | "false"i      { Expr::Bool(false) }
        | ty:standard_type text:string   { Expr::typed(text, ty) }
        | name:function_name text:string { Expr::typed(text, Type::new(TypeName::Named(name), Vec::new())) }
        | name:function_name "(" arguments:arguments ")" text:string at:.SPAN
            { Expr::typed(text, Type::new(TypeName::Named(name), checks.modifiers(&at, arguments))) }
        | "interval"i text:string fields:interval_fields?
            { Expr::typed(text, Type::new(TypeName::Interval(fields), Vec::new())) }
        | "interval"i size:size text:string { Expr::typed(text, Type::new(TypeName::Interval(None), vec![size])) };
    constant: Expr<'input> = text:number { Expr::Number(text) } | text:string { Expr::String(text) };

    // `.*` can only come last. Fields before the first subscript are a part of the column's name.
    subscripted: Vec<Selector<'input>>
        = star:star                           { vec![star] }
        | first:subscript rest:selectors?     { [first].into_iter().chain(rest.into_iter().flatten()).collect() };
    selectors: Vec<Selector<'input>>
        = star:star { vec![star] }
        | mut all:selector+ last:star? { all.extend(last); all };
    selector: Selector<'input> = "." field:label { Selector::Field(field) } | subscript;
    star: Selector<'input> = "." "*" { Selector::All };
    subscript: Selector<'input>
        = "[" index:expr "]"                { Selector::Index(index) }
        | "[" from:expr? ":" to:expr? "]"   { Selector::Slice(from, to) };

    over: Window<'input>
        = "over"i base:name { Window { base: Some(base), ..Window::default() } }
        | "over"i window:window;
    window: Window<'input>
        = "(" base:name? partition:("partition"i "by"i e:exprs)? order:order_by? frame:frame? ")"
            { Window { base, partition: partition.unwrap_or_default(), order: order.unwrap_or_default(), frame } };
    frame: Frame<'input> = unit:frame_unit extent:extent exclusion:("exclude"i e:exclusion)? at:.SPAN {
        let (start, end) = extent;
        checks.frame(&at, &start, &end);
        Frame { unit, start, end, exclusion }
    };
    frame_unit: Unit = "rows"i { Unit::Rows } | "range"i { Unit::Range } | "groups"i { Unit::Groups };
    extent: (Bound<'input>, Bound<'input>)
        = start:bound                             { (start, Bound::CurrentRow) }
        | "between"i start:bound "and"i end:bound { (start, end) };
    bound: Bound<'input>
        = "unbounded"i "preceding"i { Bound::First }
        | offset:expr "preceding"i  { Bound::Preceding(offset) }
        | "current"i "row"i         { Bound::CurrentRow }
        | offset:expr "following"i  { Bound::Following(offset) }
        | "unbounded"i "following"i { Bound::Last };
    exclusion: Exclusion
        = "current"i "row"i { Exclusion::CurrentRow }
        | "group"i          { Exclusion::Group }
        | "ties"i           { Exclusion::Ties }
        | "no"i "others"i   { Exclusion::NoOthers };
}
