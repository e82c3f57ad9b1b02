//! Calls. The SQL standard gives some functions keywords in the place of commas; in the tree, such a keyword is
//! the name of the argument that follows it.

sentential::grammar! {
    pub part Functions;

    /// A call with no window, as `FROM` and indexes take it.
    function: Expr<'input> = call:(call | json_aggregate) { call.into() } | special;

    function_name: Path<'input> = name:routine_name { vec![name] } | dotted;
    call: Call<'input>
        = name:function_name "(" ")"     { Call::new(name, Vec::new()) }
        | name:function_name "(" "*" ")" { Call::new(name, vec![Expr::Star.into()]) }
        | name:function_name "(" arguments:arguments order:order_by? ")" { Call::new(name, arguments).sorted(order) }
        | name:function_name "(" is_distinct:distinctness arguments:arguments order:order_by? ")"
            { Call { is_distinct, ..Call::new(name, arguments).sorted(order) } }
        | name:function_name "(" first:(a:arguments ",")? "variadic"i last:argument order:order_by? ")"
            { Call { is_variadic: true, ..Call::new(name, first.unwrap_or_default()).with([last]).sorted(order) } };
    distinctness: bool = "distinct"i { true } | "all"i { false };
    arguments: Vec<Argument<'input>>
        = first:argument                      { vec![first] }
        | mut all:arguments "," next:argument { all.push(next); all };
    argument: Argument<'input>
        = value:expr                               { value.into() }
        | name:routine_name ("=>" | ":=") value:expr { Argument::named(name, value) };
    keyed<K, E>: Argument<'input> = name:K value:E { Argument::named(name, value) };
    labelled<E>: Argument<'input> = value:E "as"i name:label { Argument::named(name, value) };
    word<K>: Expr<'input> = text:K { Expr::Word(text) };
    type_value<T>: Expr<'input> = ty:T { Expr::Type(Box::new(ty)) };

    special: Expr<'input>
        = ("cast"i | "treat"i) "(" value:expr "as"i ty:ty ")" { value.then(Step::Cast(Box::new(ty))) }
        | call:(standard_call | xml_call | json_call) { call.into() };

    standard_call: Call<'input>
        = name:("current_date"i | "current_role"i | "current_user"i | "session_user"i | "system_user"i | "user"i
            | "current_catalog"i | "current_schema"i) { Call::plain(name, []) }
        | name:("current_time"i | "current_timestamp"i | "localtime"i | "localtimestamp"i) size:size?
            { Call::plain(name, size) }
        | name:("coalesce"i | "greatest"i | "least"i | "xmlconcat"i) values:parenthesized<exprs>
            { Call::plain(name, values) }
        | name:"merge_action"i "(" ")"                       { Call::plain(name, []) }
        | name:"nullif"i "(" a:expr "," b:expr ")"           { Call::plain(name, [a, b]) }
        | name:"collation"i "for"i value:parenthesized<expr> { Call::plain(name, [value]) }
        | name:"normalize"i "(" value:expr form:("," f:word<normal_form>)? ")"
            { Call::plain(name, [value].into_iter().chain(form)) }
        | name:"extract"i "(" field:word<time_field> from:keyed<"from"i, expr> ")"
            { Call::plain(name, [field]).with([from]) }
        | name:"position"i "(" part:restricted whole:keyed<"in"i, restricted> ")"
            { Call::plain(name, [part]).with([whole]) }
        | name:("overlay"i | "substring"i) "(" arguments:arguments? ")"
            { Call::new(vec![name], arguments.unwrap_or_default()) }
        | name:"overlay"i "(" text:expr part:keyed<"placing"i, expr> from:keyed<"from"i, expr>
          count:keyed<"for"i, expr>? ")"
            { Call::plain(name, [text]).with([part, from]).with(count) }
        | name:"substring"i "(" text:expr a:keyed<"from"i, expr> b:keyed<"for"i, expr>? ")"
            { Call::plain(name, [text]).with([a]).with(b) }
        | name:"substring"i "(" text:expr a:keyed<"for"i, expr> b:keyed<"from"i, expr>? ")"
            { Call::plain(name, [text]).with([a]).with(b) }
        | name:"substring"i "(" text:expr a:keyed<"similar"i, expr> b:keyed<"escape"i, expr> ")"
            { Call::plain(name, [text]).with([a, b]) }
        | name:"trim"i "(" side:word<("both"i | "leading"i | "trailing"i)>? values:trimmed ")"
            { Call::plain(name, side.into_iter().chain(values)) };
    time_field: &'input str = identifier | string | "year"i | "month"i | "day"i | "hour"i | "minute"i | "second"i;
    trimmed: Vec<Expr<'input>>
        = exprs
        | characters:expr? "from"i mut values:exprs { values.extend(characters); values };

    xml_call: Call<'input>
        = name:"xmlelement"i "(" tag:keyed<"name"i, word<label>> attributes:("," a:xml_attributes)?
          content:optional<("," e:exprs)> ")"
            { Call::new(vec![name], vec![tag]).with(attributes).with(content.into_iter().map(Argument::from)) }
        | name:"xmlforest"i items:xml_items { Call::new(vec![name], items) }
        | name:"xmlexists"i "(" path:primary document:xml_passing ")" { Call::plain(name, [path]).with([document]) }
        | name:"xmlparse"i "(" value:keyed<xml_kind, expr> space:keyed<("preserve"i | "strip"i), word<"whitespace"i>>?
          ")"
            { Call::new(vec![name], vec![value]).with(space) }
        | name:"xmlpi"i "(" tag:keyed<"name"i, word<label>> content:("," e:expr)? ")"
            { Call::new(vec![name], vec![tag]).with(content.map(Argument::from)) }
        | name:"xmlroot"i "(" value:expr "," version:keyed<"version"i, (expr | no_value)>
          standalone:("," s:keyed<"standalone"i, (word<("yes"i | "no"i)> | no_value)>)? ")"
            { Call::plain(name, [value]).with([version]).with(standalone) }
        | name:"xmlserialize"i "(" value:keyed<xml_kind, expr> ty:keyed<"as"i, type_value<element_type>>
          indent:xml_indent? ")"
            { Call::new(vec![name], vec![value, ty]).with(indent) };
    xml_indent: Argument<'input> = no:"no"i? key:"indent"i { Argument::named(key, Expr::Bool(no.is_none())) };
    xml_kind: &'input str = "document"i | "content"i;
    no_value: Expr<'input> = "no"i "value"i { Expr::Null };
    xml_attributes: Argument<'input>
        = name:"xmlattributes"i items:xml_items { Expr::from(Call::new(vec![name], items)).into() };
    xml_items: Vec<Argument<'input>> = "(" items:list1<xml_item, ","> ")";
    xml_item: Argument<'input> = value:expr name:("as"i l:label)? { Argument { name, value } };
    xml_passing: Argument<'input>
        = key:"passing"i xml_mechanism? value:primary xml_mechanism? { Argument::named(key, value) };
    xml_mechanism = "by"i ("ref"i | "value"i);

    xml_table: Relation<'input>
        = name:"xmltable"i "(" spaces:("xmlnamespaces"i "(" s:list1<xml_namespace, ","> ")" ",")? rows:primary
          document:xml_passing
          "columns"i columns:list1<xml_column, ","> ")" {
            let call = Call::plain(name, [rows]).with([document]).with(spaces.unwrap_or_default());
            Relation::Document(Box::new(call), columns)
        };
    xml_namespace: Argument<'input> = labelled<restricted> | keyed<"default"i, restricted>;
    xml_column: DocumentColumn<'input>
        = ordinality
        | name:name ty:ty options:xml_option* { DocumentColumn::Value { name, ty, options } };
    xml_option: Argument<'input>
        = keyed<("path"i | "default"i), restricted>
        | not:"not"i? key:"null"i { Argument::named(key, Expr::Bool(not.is_none())) };
    ordinality: DocumentColumn<'input> = name:name "for"i "ordinality"i { DocumentColumn::Ordinality(name) };

    json_call: Call<'input>
        = name:"json"i "(" value:json_value unique:json_unique? ")" { Call::plain(name, [value]).with(unique) }
        | name:"json_scalar"i value:parenthesized<expr>             { Call::plain(name, [value]) }
        | name:"json_serialize"i "(" value:json_value ty:json_returning? ")" { Call::plain(name, [value]).with(ty) }
        | name:("json_object"i | "json_array"i) "(" ty:json_returning? ")"   { Call::plain(name, []).with(ty) }
        | name:"json_object"i arguments:parenthesized<arguments>    { Call::new(vec![name], arguments) }
        | name:"json_object"i "(" pairs:list1<json_pair, ","> nulls:json_nulls? unique:json_unique? ty:json_returning?
          ")"
            { Call::plain(name, pairs).with(nulls).with(unique).with(ty) }
        | name:"json_array"i "(" values:list1<json_value, ","> nulls:json_nulls? ty:json_returning? ")"
            { Call::plain(name, values).with(nulls).with(ty) }
        | name:"json_array"i "(" query:bare_query format:json_format? ty:json_returning? ")"
            { Call::plain(name, [Expr::Query(query)]).with(format).with(ty) }
        | name:"json_exists"i "(" input:json_input error:json_on<"error"i>? ")"
            { Call::new(vec![name], input).with(error) }
        | name:"json_value"i "(" input:json_input ty:json_returning? on:json_fallbacks ")"
            { Call::new(vec![name], input).with(ty).with(on) }
        | name:"json_query"i "(" input:json_input ty:json_returning? wrapper:json_wrapper? quotes:json_quotes?
          on:json_fallbacks ")"
            { Call::new(vec![name], input).with(ty).with(wrapper).with(quotes).with(on) };
    json_aggregate: Call<'input>
        = name:"json_objectagg"i "(" pair:json_pair nulls:json_nulls? unique:json_unique? ty:json_returning? ")"
            { Call::plain(name, [pair]).with(nulls).with(unique).with(ty) }
        | name:"json_arrayagg"i "(" value:json_value order:order_by? nulls:json_nulls? ty:json_returning? ")"
            { Call::plain(name, [value]).with(nulls).with(ty).sorted(order) };

    json_value: Expr<'input>
        = expr
        | value:expr format:json_format { Call::plain("format", [value]).with([format]).into() };
    json_format: Argument<'input>
        = FORMAT "json"i encoding:("encoding"i n:word<("utf8"i | "utf16"i | "utf32"i)>)?
            { Argument::named("encoding", encoding.unwrap_or(Expr::Default)) };
    json_pair: Expr<'input>
        = key:primary "value"i value:json_value { Expr::Row(vec![key, value]) }
        | key:expr ":" value:json_value { Expr::Row(vec![key, value]) };
    json_nulls: Argument<'input> = way:word<("null"i | "absent"i)> "on"i key:"null"i { Argument::named(key, way) };
    unique_keys: bool = is_unique:either<"with"i, "without"i> "unique"i "keys"i?;
    json_unique: Argument<'input> = is_unique:unique_keys { Argument::named("unique", Expr::Bool(is_unique)) };
    json_returning: Argument<'input>
        = keyed<"returning"i, type_value<ty>>
        | key:"returning"i ty:type_value<ty> format:json_format
            { Argument::named(key, Call::plain("format", [ty]).with([format]).into()) };
    json_input: Vec<Argument<'input>>
        = value:json_value "," path:expr passed:optional<json_passing>
            { [value.into(), path.into()].into_iter().chain(passed).collect() };
    json_passing: Vec<Argument<'input>> = "passing"i all:list1<labelled<json_value>, ",">;
    json_wrapper: Argument<'input>
        = "without"i "array"i? key:"wrapper"i { Argument::named(key, Expr::Bool(false)) }
        | "with"i way:word<("conditional"i | "unconditional"i)>? "array"i? key:"wrapper"i
            { Argument::named(key, way.unwrap_or(Expr::Bool(true))) };
    json_quotes: Argument<'input>
        = way:word<("keep"i | "omit"i)> key:"quotes"i ("on"i "scalar"i "string"i)? { Argument::named(key, way) };
    json_fallbacks: Vec<Argument<'input>>
        = empty:json_on<"empty"i>? error:json_on<"error"i>? { empty.into_iter().chain(error).collect() };
    json_on<K>: Argument<'input> = value:json_fallback "on"i key:K { Argument::named(key, value) };
    json_fallback: Expr<'input>
        = "default"i value:expr
        | word<("error"i | "null"i | "true"i | "false"i | "unknown"i | "empty"i)>
        | "empty"i kind:word<("array"i | "object"i)>;

    json_table: Relation<'input>
        = name:"json_table"i "(" value:json_value "," path:string alias:keyed<"as"i, word<name>>?
          passed:optional<json_passing>
          columns:json_columns error:json_on<"error"i>? ")" {
            let call = Call::plain(name, [value, Expr::String(path)]).with(alias).with(passed).with(error);
            Relation::Document(Box::new(call), columns)
        };
    json_columns: Vec<DocumentColumn<'input>> = "columns"i "(" all:list1<json_column, ","> ")";
    json_column: DocumentColumn<'input>
        = ordinality
        | name:name ty:ty format:json_format? path:json_path? wrapper:json_wrapper? quotes:json_quotes?
          on:json_fallbacks {
            let options = [format, path, wrapper, quotes].into_iter().flatten().chain(on).collect();
            DocumentColumn::Value { name, ty, options }
        }
        | name:name ty:ty "exists"i path:json_path? error:json_on<"error"i>?
            { DocumentColumn::Exists { name, ty, options: path.into_iter().chain(error).collect() } }
        | "nested"i "path"i? path:string name:("as"i n:name)? columns:json_columns
            { DocumentColumn::Nested { path, name, columns } };
    json_path: Argument<'input> = key:"path"i text:string { Argument::named(key, Expr::String(text)) };
}
