//! Keywords and names, after the manual's appendix "SQL Key Words".
//!
//! Most keywords need no mention: the contextual lexer reads one as a `WORD` wherever the keyword cannot come.
//! Those that can come just where a name can are `soft`. Those that some kind of name may not be are `reserved`,
//! and the rules for the other kinds let them in again.

sentential::grammar! {
    pub part Names;

    /// A table, a column or an alias.
    name: &'input str = plain_name | column_word | column_word_after_as;
    /// A function, a type or a parameter.
    routine_name: &'input str = plain_name | routine_word | routine_word_after_as;
    /// What follows `AS` or a dot.
    label: &'input str = name | routine_word | routine_word_after_as | reserved_word | reserved_word_after_as;
    /// An output column's name with no `AS`.
    bare_label: &'input str = identifier | column_word | routine_word | reserved_word;
    role: &'input str
        = name | routine_word | routine_word_after_as | "current_role"i | "current_user"i | "session_user"i;
    plain_name: &'input str = identifier | plain_word_after_as;

    names: Vec<&'input str> = "(" all:list1<name, ","> ")";
    path: Path<'input> = name:name { vec![name] } | dotted;
    dotted: Path<'input>
        = first:name "." next:label     { vec![first, next] }
        | mut all:dotted "." next:label { all.push(next); all };
    table_name: Path<'input> = path:path at:.SPAN
        { checks.refuse(&at, path.len() > 3, "a table's name has at most three parts"); path };

    soft "at"i "cube"i "current"i "double"i "escape"i "exclude"i "global"i "if"i "local"i "nested"i "no"i "operator"i
        "period"i "recursive"i "rollup"i "rows"i "temp"i "temporary"i "unbounded"i "unlogged"i as WORD;

    // Names of anything, but of an output column only after `AS`.
    reserved "day"i "filter"i "hour"i "minute"i "month"i "over"i "second"i "varying"i "within"i "without"i "year"i;
    plain_word_after_as: &'input str
        = "day"i | "filter"i | "hour"i | "minute"i | "month"i | "over"i | "second"i | "varying"i | "within"i
        | "without"i | "year"i;

    // Names of anything but a function or a type.
    reserved "between"i "bigint"i "bit"i "boolean"i "char"i "character"i "coalesce"i "dec"i "decimal"i "exists"i
        "extract"i "float"i "greatest"i "grouping"i "inout"i "int"i "integer"i "interval"i "json"i "json_array"i
        "json_arrayagg"i "json_exists"i "json_object"i "json_objectagg"i "json_query"i "json_scalar"i
        "json_serialize"i "json_table"i "json_value"i "least"i "merge_action"i "national"i "nchar"i "none"i
        "normalize"i "nullif"i "numeric"i "out"i "overlay"i "position"i "precision"i "real"i "row"i "setof"i
        "smallint"i "substring"i "time"i "timestamp"i "treat"i "trim"i "values"i "varchar"i "xmlattributes"i
        "xmlconcat"i "xmlelement"i "xmlexists"i "xmlforest"i "xmlnamespaces"i "xmlparse"i "xmlpi"i "xmlroot"i
        "xmlserialize"i "xmltable"i;
    column_word: &'input str
        = "between"i | "bigint"i | "bit"i | "boolean"i | "coalesce"i | "dec"i | "decimal"i | "exists"i | "extract"i
        | "float"i | "greatest"i | "grouping"i | "inout"i | "int"i | "integer"i | "interval"i | "json"i
        | "json_array"i | "json_arrayagg"i | "json_exists"i | "json_object"i | "json_objectagg"i | "json_query"i
        | "json_scalar"i | "json_serialize"i | "json_table"i | "json_value"i | "least"i | "merge_action"i
        | "national"i | "nchar"i | "none"i | "normalize"i | "nullif"i | "numeric"i | "out"i | "overlay"i | "position"i
        | "real"i | "row"i | "setof"i | "smallint"i | "substring"i | "time"i | "timestamp"i | "treat"i | "trim"i
        | "values"i | "varchar"i | "xmlattributes"i | "xmlconcat"i | "xmlelement"i | "xmlexists"i | "xmlforest"i
        | "xmlnamespaces"i | "xmlparse"i | "xmlpi"i | "xmlroot"i | "xmlserialize"i | "xmltable"i;
    column_word_after_as: &'input str
        = "char"i | "character"i | "precision"i;

    // Names of functions and types only.
    reserved "authorization"i "binary"i "collation"i "concurrently"i "cross"i "current_schema"i "freeze"i "full"i
        "ilike"i "inner"i "is"i "isnull"i "join"i "left"i "like"i "natural"i "notnull"i "outer"i "overlaps"i "right"i
        "similar"i "tablesample"i "verbose"i;
    routine_word: &'input str
        = "authorization"i | "binary"i | "collation"i | "concurrently"i | "cross"i | "current_schema"i | "freeze"i
        | "full"i | "ilike"i | "inner"i | "is"i | "join"i | "left"i | "like"i | "natural"i | "outer"i | "right"i
        | "similar"i | "tablesample"i | "verbose"i;
    routine_word_after_as: &'input str
        = "isnull"i | "notnull"i | "overlaps"i;

    // Labels only.
    reserved "all"i "analyse"i "analyze"i "and"i "any"i "array"i "as"i "asc"i "asymmetric"i "both"i "case"i "cast"i
        "check"i "collate"i "column"i "constraint"i "create"i "current_catalog"i "current_date"i "current_role"i
        "current_time"i "current_timestamp"i "current_user"i "default"i "deferrable"i "desc"i "distinct"i "do"i
        "else"i "end"i "except"i "false"i "fetch"i "for"i "foreign"i "from"i "grant"i "group"i "having"i "in"i
        "initially"i "intersect"i "into"i "lateral"i "leading"i "limit"i "localtime"i "localtimestamp"i "not"i "null"i
        "offset"i "on"i "only"i "or"i "order"i "placing"i "primary"i "references"i "returning"i "select"i
        "session_user"i "some"i "symmetric"i "system_user"i "table"i "then"i "to"i "trailing"i "true"i "union"i
        "unique"i "user"i "using"i "variadic"i "when"i "where"i "window"i "with"i;
    reserved_word: &'input str
        = "all"i | "analyse"i | "analyze"i | "and"i | "any"i | "asc"i | "asymmetric"i | "both"i | "case"i | "cast"i
        | "check"i | "collate"i | "column"i | "constraint"i | "current_catalog"i | "current_date"i | "current_role"i
        | "current_time"i | "current_timestamp"i | "current_user"i | "default"i | "deferrable"i | "desc"i
        | "distinct"i | "do"i | "else"i | "end"i | "false"i | "foreign"i | "in"i | "initially"i | "lateral"i
        | "leading"i | "localtime"i | "localtimestamp"i | "not"i | "null"i | "only"i | "or"i | "placing"i | "primary"i
        | "references"i | "select"i | "session_user"i | "some"i | "symmetric"i | "system_user"i | "table"i | "then"i
        | "trailing"i | "true"i | "unique"i | "user"i | "using"i | "variadic"i | "when"i;
    reserved_word_after_as: &'input str
        = "array"i | "as"i | "create"i | "except"i | "fetch"i | "for"i | "from"i | "grant"i | "group"i | "having"i
        | "intersect"i | "into"i | "limit"i | "offset"i | "on"i | "order"i | "returning"i | "to"i | "union"i
        | "where"i | "window"i | "with"i;
}
