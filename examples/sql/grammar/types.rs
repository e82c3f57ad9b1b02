//! The names of types. Those that the SQL standard spells with keywords have a syntax of their own.

sentential::grammar! {
    pub part Types;

    ty: Type<'input>
        = set:"setof"i? element:element_type bounds:bounds { Type { is_set: set.is_some(), bounds, ..element } };
    bounds: Vec<Option<&'input str>>
        = ("[" size:integer? "]")*
        | "array"i size:("[" n:integer "]")? { vec![size] };

    element_type: Type<'input>
        = standard_type
        | first:routine_name rest:("." l:label)* modifiers:parenthesized<exprs>?
            { Type::new(TypeName::Named([vec![first], rest].concat()), modifiers.unwrap_or_default()) }
        | "interval"i fields:interval_fields? { Type::new(TypeName::Interval(fields), Vec::new()) }
        | "interval"i size:size               { Type::new(TypeName::Interval(None), vec![size]) };

    standard_type: Type<'input>
        = name:unsized_type { Type::new(name, Vec::new()) }
        | "float"i size:size? at:.SPAN
            { checks.float_bits(&at, size.as_ref()); Type::new(TypeName::Float, Vec::from_iter(size)) }
        | ("decimal"i | "dec"i | "numeric"i) modifiers:parenthesized<exprs>?
            { Type::new(TypeName::Numeric, modifiers.unwrap_or_default()) }
        | "bit"i varying:"varying"i? modifiers:parenthesized<exprs>?
            { Type::new(TypeName::Bit { is_varying: varying.is_some() }, modifiers.unwrap_or_default()) }
        | is_varying:character size:size? { Type::new(TypeName::Character { is_varying }, Vec::from_iter(size)) }
        | "time"i size:size? has_zone:has_zone      { Type::new(TypeName::Time { has_zone }, Vec::from_iter(size)) }
        | "timestamp"i size:size? has_zone:has_zone
            { Type::new(TypeName::Timestamp { has_zone }, Vec::from_iter(size)) };
    unsized_type: TypeName<'input>
        = "smallint"i                       { TypeName::SmallInt }
        | ("int"i | "integer"i)             { TypeName::Integer }
        | "bigint"i                         { TypeName::BigInt }
        | "real"i                           { TypeName::Real }
        | "double"i "precision"i            { TypeName::Double }
        | "boolean"i                        { TypeName::Boolean }
        | "json"i                           { TypeName::Json };
    character: bool
        = ("national"i? ("character"i | "char"i) | "nchar"i) varying:"varying"i? { varying.is_some() }
        | "varchar"i { true };
    has_zone: bool = WITH_SUFFIX "time"i "zone"i { true } | (WITHOUT_SUFFIX "time"i "zone"i)? { false };
    size: Expr<'input> = "(" digits:integer ")" { Expr::Number(digits) };

    interval_fields: IntervalFields<'input>
        = from:("year"i | "month"i | "day"i | "hour"i | "minute"i) { IntervalFields::new(from, from, None) }
        | from:"year"i "to"i to:"month"i                           { IntervalFields::new(from, to, None) }
        | from:"day"i "to"i to:("hour"i | "minute"i)               { IntervalFields::new(from, to, None) }
        | from:"hour"i "to"i to:"minute"i                          { IntervalFields::new(from, to, None) }
        | from:("day"i | "hour"i | "minute"i) "to"i to:"second"i digits:parenthesized<integer>?
            { IntervalFields::new(from, to, digits) }
        | to:"second"i digits:parenthesized<integer>?              { IntervalFields::new(to, to, digits) };
}
