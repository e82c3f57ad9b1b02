//! `CREATE TABLE`, `CREATE INDEX` and `ALTER TABLE`.

sentential::grammar! {
    pub part Tables;

    create_table: CreateTable<'input>
        = "create"i persistence:persistence? "table"i guard:if_not_exists? name:table_name rest:table_definition {
            let (persistence, (shape, storage)) = (persistence.unwrap_or_default(), rest);
            CreateTable { persistence, if_not_exists: guard.is_some(), name, shape, storage }
        };
    persistence: Persistence
        = ("global"i | "local"i)? ("temporary"i | "temp"i) { Persistence::Temporary }
        | "unlogged"i { Persistence::Unlogged };
    if_not_exists = "if"i "not"i "exists"i;
    if_exists = "if"i "exists"i;

    table_definition: (Shape<'input>, Storage<'input>)
        = shape:shape partitioning:partitioning? storage:storage { (shape, Storage { partitioning, ..storage }) }
        | columns:optional<names> storage:storage "as"i query:query has_data:has_data
            { (Shape::Query { columns, query, has_data }, storage) }
        | columns:optional<names> storage:storage "as"i "execute"i name:name arguments:optional<parenthesized<exprs>>
          has_data:has_data
            { (Shape::Prepared { columns, name, arguments, has_data }, storage) };
    has_data: bool = "with"i "no"i "data"i { false } | ("with"i "data"i)? { true };
    shape: Shape<'input>
        = "(" elements:list<element, ","> ")" parents:("inherits"i "(" p:list1<table_name, ","> ")")?
            { Shape::Listed { elements, parents: parents.unwrap_or_default() } }
        | "of"i ty:path elements:optional<refinements> { Shape::Typed { ty, elements } }
        | "partition"i "of"i parent:table_name elements:optional<refinements> bound:partition_bound
            { Shape::Partition { parent, elements, bound } };
    storage: Storage<'input>
        = method:access_method? parameters:table_parameters
          on_commit:("on"i "commit"i c:on_commit)? tablespace:tablespace?
            { Storage { partitioning: None, method, parameters, on_commit, tablespace } };
    table_parameters: Vec<Parameter<'input>> = with_parameters | ("without"i "oids"i)? { Vec::new() };
    on_commit: OnCommit
        = "drop"i { OnCommit::Drop }
        | "delete"i "rows"i { OnCommit::DeleteRows }
        | "preserve"i "rows"i { OnCommit::PreserveRows };
    access_method: &'input str = "using"i name:name;
    tablespace: &'input str = "tablespace"i name:name;

    with_parameters: Vec<Parameter<'input>> = "with"i all:parameters;
    parameters: Vec<Parameter<'input>> = "(" all:list1<parameter, ","> ")";
    parameter: Parameter<'input>
        = first:label second:("." l:label)? value:(equals v:parameter_value)?
            { Parameter { name: [first].into_iter().chain(second).collect(), value } };
    parameter_value: Expr<'input>
        = signed<number> | type_value<ty> | text:string { Expr::String(text) }
        | word<(reserved_word | reserved_word_after_as | "none"i | symbol)>;

    partitioning: Partitioning<'input>
        = "partition"i "by"i strategy:strategy "(" keys:list1<partition_key, ","> ")"
            { Partitioning { strategy, keys } };
    strategy: Strategy = "range"i { Strategy::Range } | "list"i { Strategy::List } | "hash"i { Strategy::Hash };
    partition_key: Key<'input>
        = value:key_value collation:collation? class:path?
            { Key { value, collation, class, parameters: Vec::new(), direction: None, nulls: None } };
    partition_bound: PartitionBound<'input>
        = "default"i { PartitionBound::Default }
        | "for"i "values"i "in"i values:parenthesized<exprs> { PartitionBound::List(values) }
        | "for"i "values"i "from"i from:parenthesized<exprs> "to"i to:parenthesized<exprs>
            { PartitionBound::Range { from, to } }
        | "for"i "values"i "with"i "(" "modulus"i modulus:integer "," "remainder"i remainder:integer ")"
            { PartitionBound::Hash { modulus, remainder } }
        | "for"i "values"i "with"i "(" "remainder"i remainder:integer "," "modulus"i modulus:integer ")"
            { PartitionBound::Hash { modulus, remainder } };

    element: Element<'input>
        = column:column               { Element::Column(column) }
        | constraint:table_constraint { Element::Constraint(constraint) }
        | "like"i table:table_name options:(i:either<"including"i, "excluding"i> o:like_option)*
            { Element::Like { table, options } };
    like_option: &'input str
        = "comments"i | "compression"i | "constraints"i | "defaults"i | "generated"i | "identity"i | "indexes"i
        | "statistics"i | "storage"i | "all"i;
    refinements: Vec<Element<'input>> = "(" all:list1<refinement, ","> ")";
    refinement: Element<'input>
        = name:name ("with"i "options"i)? options:column_options { Element::Column(Column { name, ty: None, options }) }
        | constraint:table_constraint { Element::Constraint(constraint) };

    column: Column<'input>
        = name:name ty:ty storage:column_storage? compression:compression? wrapper:wrapper_options? rest:column_options
          {
        let first = [
            storage.map(ColumnOption::Storage),
            compression.map(ColumnOption::Compression),
            wrapper.map(ColumnOption::Wrapper),
        ];
        Column { name, ty: Some(ty), options: first.into_iter().flatten().chain(rest).collect() }
    };
    column_storage: &'input str = "storage"i mode:(name | "default"i);
    compression: &'input str = "compression"i method:(name | "default"i);
    wrapper_options: Vec<(&'input str, &'input str)> = "options"i "(" all:list1<(n:label v:string), ","> ")";
    column_options: Vec<ColumnOption<'input>> = options:column_option* at:.SPAN {
        let collations = options.iter().filter(|option| matches!(option, ColumnOption::Collation(_)));
        checks.refuse(&at, collations.count() > 1, "this column has COLLATE twice");
        options
    };
    column_option: ColumnOption<'input>
        = name:("constraint"i n:name)? rule:column_rule { ColumnOption::Constraint(name, rule) }
        | attribute:timing                              { ColumnOption::Attribute(attribute) }
        | name:collation                                { ColumnOption::Collation(name) };
    column_rule: Rule<'input>
        = "null"i                                 { Rule::Null }
        | "not"i "null"i inherit:no_inherit?      { Rule::NotNull { column: None, is_inherited: inherit.is_none() } }
        | "check"i condition:parenthesized<expr> inherit:no_inherit?
            { Rule::Check { condition, is_inherited: inherit.is_none() } }
        | "default"i value:restricted             { Rule::Default(value) }
        | "unique"i not:nulls_not_distinct index:index_storage { Rule::Unique { are_nulls_distinct: !not, index } }
        | "primary"i "key"i index:index_storage   { Rule::PrimaryKey(index) }
        | target:references                       { Rule::ForeignKey(Columns::default(), target) }
        | identity:identity                       { Rule::Identity(identity) }
        | "generated"i is_always:generated_when "as"i value:parenthesized<expr> is_stored:is_stored at:.SPAN {
            checks.refuse(&at, !is_always, "a computed column must be GENERATED ALWAYS");
            Rule::Generated { value, is_stored }
        };
    is_stored: bool = "stored"i { true } | "virtual"i? { false };
    no_inherit = "no"i "inherit"i;
    nulls_not_distinct: bool = "nulls"i not:negated<"distinct"i> | .EMPTY { false };
    generated_when: bool = "always"i { true } | "by"i "default"i { false };
    identity: Identity<'input>
        = "generated"i is_always:generated_when "as"i "identity"i options:("(" o:sequence_option+ ")")?
        { Identity { is_always, options: options.unwrap_or_default() } };
    sequence_option: SequenceOption<'input>
        = sequence_setting
        | restart
        | "as"i ty:element_type { SequenceOption::Type(ty) }
        | "owned"i "by"i column:path { SequenceOption::OwnedBy(column) };
    restart: SequenceOption<'input> = "restart"i value:("with"i? v:signed<number>)? { SequenceOption::Restart(value) };
    sequence_setting: SequenceOption<'input>
        = "start"i "with"i? value:signed<number>   { SequenceOption::Start(value) }
        | "increment"i "by"i? value:signed<number> { SequenceOption::Increment(value) }
        | "cache"i value:signed<number>            { SequenceOption::Cache(value) }
        | "minvalue"i value:signed<number>         { SequenceOption::Minimum(Some(value)) }
        | "maxvalue"i value:signed<number>         { SequenceOption::Maximum(Some(value)) }
        | "no"i "minvalue"i                        { SequenceOption::Minimum(None) }
        | "no"i "maxvalue"i                        { SequenceOption::Maximum(None) }
        | no:"no"i? "cycle"i                       { SequenceOption::Cycle(no.is_none()) }
        | "sequence"i "name"i name:path            { SequenceOption::Name(name) }
        | "logged"i                                { SequenceOption::Logged(true) }
        | "unlogged"i                              { SequenceOption::Logged(false) };

    table_constraint: Constraint<'input> = name:("constraint"i n:name)? rule:table_rule attributes:attribute* at:.SPAN
        { checks.constraint(&at, &rule, &attributes); Constraint { name, rule, attributes } };
    table_rule: Rule<'input>
        = "check"i condition:parenthesized<expr> { Rule::Check { condition, is_inherited: true } }
        | "not"i "null"i column:name             { Rule::NotNull { column: Some(column), is_inherited: true } }
        | "unique"i not:nulls_not_distinct index:key_index { Rule::Unique { are_nulls_distinct: !not, index } }
        | "unique"i index:existing_index         { Rule::Unique { are_nulls_distinct: true, index } }
        | "primary"i "key"i index:(key_index | existing_index) { Rule::PrimaryKey(index) }
        | "foreign"i "key"i columns:period_columns target:referenced<period_columns>
            { Rule::ForeignKey(columns, target) }
        | "exclude"i method:access_method? "("
          keys:list1<(k:index_key "with"i o:(operator_path | qualified_operator)), ","> ")"
          include:optional<include> index:index_storage condition:("where"i e:parenthesized<expr>)?
            { Rule::Exclude { method, keys, index: KeyIndex { include, ..index }, condition } };
    key_index: KeyIndex<'input>
        = "(" names:list1<name, ","> period:("without"i "overlaps"i)? ")" include:optional<include> index:index_storage
        { KeyIndex { columns: Columns { names, ends_in_period: period.is_some() }, include, ..index } };
    existing_index: KeyIndex<'input>
        = "using"i "index"i name:name { KeyIndex { existing: Some(name), ..KeyIndex::default() } };
    include: Vec<&'input str> = "include"i all:names;
    index_storage: KeyIndex<'input> = parameters:optional<with_parameters> tablespace:("using"i "index"i t:tablespace)?
        { KeyIndex { parameters, tablespace, ..KeyIndex::default() } };
    timing: Attribute
        = not:negated<"deferrable"i> { Attribute::Deferrable(!not) }
        | "initially"i "deferred"i   { Attribute::InitiallyDeferred(true) }
        | "initially"i "immediate"i  { Attribute::InitiallyDeferred(false) }
        | not:negated<"enforced"i>   { Attribute::Enforced(!not) };
    attribute: Attribute = timing | "not"i "valid"i { Attribute::NotValid } | no_inherit { Attribute::NoInherit };

    references: References<'input> = referenced<plain_columns>;
    plain_columns: Columns<'input> = names:names { Columns { names, ends_in_period: false } };
    period_columns: Columns<'input>
        = "(" names:name_list ")" { Columns { names, ends_in_period: false } }
        | "(" mut names:name_list "," "period"i last:name ")"
            { names.push(last); Columns { names, ends_in_period: true } };
    name_list: Vec<&'input str> = first:name { vec![first] } | mut all:name_list "," next:name { all.push(next); all };
    referenced<C>: References<'input>
        = "references"i table:table_name columns:C? full:("match"i f:either<"full"i, "simple"i>)? on:reactions {
            let (columns, (on_delete, on_update)) = (columns.unwrap_or_default(), on);
            References { table, columns, is_full_match: full == Some(true), on_delete, on_update }
        };
    reactions: (Option<Reaction<'input>>, Option<Reaction<'input>>)
        = .EMPTY                             { (None, None) }
        | delete:on_delete update:on_update? { (Some(delete), update) }
        | update:on_update delete:on_delete? { (delete, Some(update)) };
    on_delete: Reaction<'input> = "on"i "delete"i reaction:reaction<optional<names>>;
    on_update: Reaction<'input> = "on"i "update"i reaction:reaction<no_names>;
    no_names: Vec<&'input str> = .EMPTY { Vec::new() };
    reaction<C>: Reaction<'input>
        = "no"i "action"i             { Reaction::NoAction }
        | "restrict"i                 { Reaction::Restrict }
        | "cascade"i                  { Reaction::Cascade }
        | "set"i "null"i columns:C    { Reaction::SetNull(columns) }
        | "set"i "default"i columns:C { Reaction::SetDefault(columns) };

    create_index: CreateIndex<'input>
        = "create"i unique:"unique"i? "index"i concurrently:"concurrently"i? name:(e:if_not_exists? n:name)? "on"i
          table:table
          method:access_method? keys:index_keys include:("include"i k:index_keys)? not:nulls_not_distinct
          parameters:optional<with_parameters> tablespace:tablespace? condition:condition? {
            CreateIndex {
                is_unique: unique.is_some(), is_concurrent: concurrently.is_some(),
                if_not_exists: name.is_some_and(|name| name.0.is_some()), name: name.map(|name| name.1),
                table, method, keys, include: include.unwrap_or_default(), are_nulls_distinct: !not,
                parameters, tablespace, condition,
            }
        };
    index_keys: Vec<Key<'input>> = "(" all:list1<index_key, ","> ")";
    index_key: Key<'input>
        = value:key_value collation:collation? class:(c:path p:optional<parameters>)? direction:direction? nulls:nulls?
          {
        let (class, parameters) = class.unzip();
        Key { value, collation, class, parameters: parameters.unwrap_or_default(), direction, nulls }
    };
    key_value: Expr<'input> = name:name { Expr::Column(vec![name]) } | function | parenthesized<expr>;

    alter_table: Statement<'input>
        = "alter"i "table"i guard:if_exists? table:table actions:actions
            { Statement::AlterTable { if_exists: guard.is_some(), table, actions } }
        | "alter"i "table"i "all"i "in"i from:tablespace owners:("owned"i "by"i r:list1<role, ",">)? "set"i
          to:tablespace nowait:"nowait"i?
            { Statement::MoveTables { from, owners: owners.unwrap_or_default(), to, waits: nowait.is_none() } };
    actions: Vec<Action<'input>> = list1<action, ","> | action:lone_action { vec![action] };
    lone_action: Action<'input>
        = "rename"i "to"i name:name                           { Action::Rename(name) }
        | "rename"i "column"i? from:name "to"i to:name        { Action::RenameColumn { from, to } }
        | "rename"i "constraint"i from:name "to"i to:name     { Action::RenameConstraint { from, to } }
        | "set"i "schema"i name:name                          { Action::SetSchema(name) }
        | "attach"i "partition"i name:table_name bound:partition_bound { Action::Attach(name, bound) }
        | "detach"i "partition"i name:table_name mode:("concurrently"i | "finalize"i)? { Action::Detach(name, mode) };
    action: Action<'input>
        = "add"i "column"i? guard:if_not_exists? column:column
            { Action::AddColumn { if_not_exists: guard.is_some(), column } }
        | "add"i constraint:table_constraint                  { Action::AddConstraint(constraint) }
        | "drop"i "column"i? guard:if_exists? name:name cascades:cascades
            { Action::DropColumn { if_exists: guard.is_some(), name, cascades } }
        | "drop"i "constraint"i guard:if_exists? name:name cascades:cascades
            { Action::DropConstraint { if_exists: guard.is_some(), name, cascades } }
        | "alter"i "column"i? name:name change:column_change  { Action::AlterColumn(name, change) }
        | "alter"i "constraint"i name:name "inherit"i
            { Action::AlterConstraint(name, vec![Attribute::Inherit]) }
        | "alter"i "constraint"i name:name attributes:attribute* at:.SPAN {
            checks.refuse(&at, attributes.contains(&Attribute::NotValid), "a constraint cannot be made NOT VALID");
            checks.attributes(&at, &attributes);
            Action::AlterConstraint(name, attributes)
        }
        | "validate"i "constraint"i name:name                 { Action::Validate(name) }
        | firing:(switch | firing) "trigger"i name:name       { Action::Trigger(firing, name) }
        | firing:switch "trigger"i name:("all"i | "user"i)    { Action::Trigger(firing, name) }
        | firing:(switch | firing) "rule"i name:name          { Action::Rule(firing, name) }
        | firing:switch "row"i "level"i "security"i           { Action::RowSecurity(firing) }
        | no:"no"i? "force"i "row"i "level"i "security"i      { Action::ForceRowSecurity(no.is_none()) }
        | "cluster"i "on"i index:name                         { Action::Cluster(Some(index)) }
        | "set"i "without"i "cluster"i                        { Action::Cluster(None) }
        | "set"i "without"i "oids"i                           { Action::WithoutOids }
        | "set"i "access"i "method"i name:(name | "default"i) { Action::SetMethod(name) }
        | "set"i name:tablespace                              { Action::SetTablespace(name) }
        | "set"i "logged"i                                    { Action::SetLogged(true) }
        | "set"i "unlogged"i                                  { Action::SetLogged(false) }
        | "set"i parameters:parameters                        { Action::Set(parameters) }
        | "reset"i parameters:parameters                      { Action::Reset(parameters) }
        | "inherit"i parent:table_name                        { Action::Inherit(parent) }
        | no_inherit parent:table_name                        { Action::NoInherit(parent) }
        | "of"i ty:path                                       { Action::Of(Some(ty)) }
        | "not"i "of"i                                        { Action::Of(None) }
        | "owner"i "to"i role:role                            { Action::Owner(role) }
        | "replica"i "identity"i mode:("default"i | "full"i | "nothing"i) { Action::ReplicaIdentity(mode) }
        | "replica"i "identity"i "using"i "index"i name:name  { Action::ReplicaIndex(name) };
    cascades: bool = "cascade"i { true } | "restrict"i? { false };
    switch: Firing = "enable"i { Firing::Enabled } | "disable"i { Firing::Disabled };
    firing: Firing = "enable"i "replica"i { Firing::Replica } | "enable"i "always"i { Firing::Always };

    column_change: ColumnChange<'input>
        = ("set"i "data"i)? "type"i ty:ty collation:collation? using:("using"i e:expr)?
            { ColumnChange::Type { ty, collation, using } }
        | "set"i "default"i value:expr                     { ColumnChange::Default(Some(value)) }
        | "drop"i "default"i                               { ColumnChange::Default(None) }
        | "set"i "not"i "null"i                            { ColumnChange::NotNull(true) }
        | "drop"i "not"i "null"i                           { ColumnChange::NotNull(false) }
        | "set"i "expression"i "as"i value:parenthesized<expr> { ColumnChange::SetExpression(value) }
        | "drop"i "expression"i guard:if_exists?        { ColumnChange::DropExpression { if_exists: guard.is_some() } }
        | "add"i identity:identity                         { ColumnChange::AddIdentity(identity) }
        | options:identity_change+                         { ColumnChange::SetIdentity(options) }
        | "drop"i "identity"i guard:if_exists?          { ColumnChange::DropIdentity { if_exists: guard.is_some() } }
        | "set"i "statistics"i value:signed<integer>       { ColumnChange::Statistics(value) }
        | "set"i "statistics"i "default"i                  { ColumnChange::Statistics(Expr::Default) }
        | "set"i mode:column_storage                       { ColumnChange::Storage(mode) }
        | "set"i method:compression                        { ColumnChange::Compression(method) }
        | "set"i parameters:parameters                     { ColumnChange::Set(parameters) }
        | "reset"i parameters:parameters                   { ColumnChange::Reset(parameters) };
    identity_change: SequenceOption<'input>
        = restart
        | "set"i setting:sequence_setting
        | "set"i "generated"i is_always:generated_when { SequenceOption::Always(is_always) };
}
