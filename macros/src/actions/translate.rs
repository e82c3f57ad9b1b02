//! Writes `.OUT`, `EXEC` and `CODE` as Rust, inside the function of their action.

use crate::actions::{self, Passing};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use sentential_constructor::grammar::{Action, Grammar};
use sentential_constructor::notation::{
    ActionBody, Comparison, Destination, Instruction, Item, Notation, Verb,
};
use sentential_constructor::rust::{CollectTokens, is_same_variable};
use sentential_tables::base::collections::{CollectVec, PushAll};
use sentential_tables::base::ids::{BindingId, TypeId};

/// Writes the block of one action.
pub struct Translator<'g> {
    /// The grammar as written.
    pub notation: &'g Notation,
    /// The checked grammar.
    pub grammar: &'g Grammar,
    /// The action.
    pub action: &'g Action,
    /// The type whose functions the actions are.
    pub values: &'g TokenStream,
    /// The name of the tuple of parameters, whose last field is the `Translation`.
    pub parameters: &'g Ident,
}

/// A variable that can meet none of the user's, by its span, and none of the user's items, by its name.
pub fn local(name: &str) -> Ident {
    format_ident!("__{name}", span = Span::mixed_site())
}

impl Translator<'_> {
    /// The action's block.
    pub fn block(&self) -> TokenStream {
        match &self.action.body {
            ActionBody::Block(code) => code.clone(),
            ActionBody::Write(verb, items) => self.write(*verb, items),
            ActionBody::Exec(name, arguments) => self.call(name, arguments),
            ActionBody::Code(instructions) => self.code(instructions),
        }
    }

    /// The statement that ends the life of an alternative's labels, if this action is its last.
    pub fn release(&self) -> Option<TokenStream> {
        let (translation, owner) = (self.translation(), self.owner(self.action.releases?));
        Some(quote!(#translation.release(#owner);))
    }

    fn translation(&self) -> TokenStream {
        let count = self.notation.header.as_ref().map_or(0, |header| header.parameters.len());
        let (parameters, field) = (self.parameters, proc_macro2::Literal::usize_unsuffixed(count));
        quote!(#parameters.#field)
    }

    /// What tells one use of an alternative from all others that are open: its start.
    fn owner(&self, binding: BindingId) -> TokenStream {
        let (name, number) = (&self.grammar.bindings[binding].name, binding.0);
        quote!((#name.start, #number))
    }

    /// The number of the label `*number`, which `fresh` makes on its first use.
    fn label(&self, number: u32, fresh: &TokenStream) -> TokenStream {
        let owner =
            self.action.labels.iter().find(|label| label.0 == number).map(|label| self.owner(label.1));
        let (translation, is_code) = (self.translation(), matches!(self.action.body, ActionBody::Code(_)));
        quote!(#translation.label(#owner, (#number, #is_code), || #fresh))
    }

    /// A reference to the value of a string, a number, a name or a block.
    fn borrowed(&self, value: &TokenTree) -> TokenStream {
        let mut bindings = self.action.arguments.iter().map(|&id| &self.grammar.bindings[id]);
        let binding = bindings
            .find(|binding| matches!(value, TokenTree::Ident(name) if is_same_variable(name, &binding.name)));
        match value {
            TokenTree::Group(_) => quote!(&if true #value else { __s::known(__s::None) }),
            TokenTree::Literal(number) if !number.to_string().ends_with(['"', '#']) => {
                let digits = number.to_string().replace('_', "");
                quote!(&#digits)
            }
            _ if binding.is_some_and(|binding| Passing::of(self.action, binding) != Passing::Value) => {
                quote!(&*#value)
            }
            _ => quote!(&#value),
        }
    }

    fn text(&self, value: &TokenTree) -> TokenStream {
        let borrowed = self.borrowed(value);
        quote_spanned!(Span::call_site().located_at(value.span())=> __s::ToString::to_string(#borrowed))
    }

    fn write(&self, verb: Verb, items: &[Item]) -> TokenStream {
        let (name, text) = (&self.notation.output, local("text"));
        let out = quote!(&mut *#name);
        let put = |value: TokenStream| quote!(let #text = #value; __s::Listing::put(#out, #text););
        let item = |item: &Item| match item {
            Item::Value(value @ TokenTree::Group(_)) => put(self.text(value)),
            Item::Value(value) => put(self.borrowed(value)),
            Item::LastToken => {
                let translation = self.translation();
                put(quote!(#translation.last_token()))
            }
            Item::Label(number) => {
                let number = self.label(*number, &quote!(__s::label_number(#out)));
                put(quote!(__s::label_name(#number)))
            }
            Item::LabelField => quote!(__s::Listing::move_to(#out, __s::Field::Label);),
            Item::OperationField => quote!(__s::Listing::move_to(#out, __s::Field::Operation);),
            Item::NextLine => quote!(__s::Listing::end_line(#out);),
            Item::Terminal(..) => quote!(),
        };
        let start = (verb == Verb::Label).then(|| quote!(__s::start_label_line(#out);));
        let (end, items) = ((verb != Verb::Put).then(|| item(&Item::NextLine)), items.iter().map(item));
        quote!({ #start #(#items)* #end })
    }

    fn call(&self, name: &str, arguments: &[TokenStream]) -> TokenStream {
        let Some(&id) = self.grammar.routines.get(name) else { return quote!({ __s::known(__s::None) }) };
        let name_of = |(at, argument): (usize, &TokenStream)| {
            let place = argument.clone().into_iter().next().map_or(Span::call_site(), |token| token.span());
            format_ident!("__argument{at}", span = Span::mixed_site().located_at(place))
        };
        let names: Vec<Ident> = arguments.iter().enumerate().map(name_of).collect_vec();
        let (function, parameters, result) = (actions::name(id), self.parameters, local("result"));
        let values = self.values;
        let check = self.grammar.actions[id].facts.may_fail.then(|| quote!(?));
        let mut given = result.clone();
        given.set_span(result.span().located_at(self.action.place.last));
        let given = (self.action.ty != TypeId::UNIT).then_some(given);
        quote!({
            let #result = match (#(#arguments,)*) { (#(#names,)*) => <#values>::#function(#parameters, #(#names),*) #check };
            #given
        })
    }

    fn code(&self, instructions: &[Instruction]) -> TokenStream {
        let name = &self.notation.target;
        let (target, text, label) = (quote!(&mut *#name), local("text"), local("label"));
        let (mut code, mut operands) = (TokenStream::new(), Vec::new());
        let destination = |destination: &Destination| match destination {
            Destination::Fresh(number) => {
                let number = self.label(*number, &quote!(__s::Target::new_label(#target)));
                quote!(let #label = __s::Label::Numbered(#number);)
            }
            Destination::Named(value) => {
                let value = self.text(value);
                quote!(let #text = #value; let #label = __s::Label::Named(&#text);)
            }
        };
        for (at, instruction) in instructions.iter().enumerate() {
            let (result, mut pop) = (local(&format!("operand{at}")), || operands.pop());
            code.extend(match instruction {
                Instruction::Operand(value) => {
                    let value = self.borrowed(value);
                    quote!(let #text = #value; let #result = __s::Argument(#target, #text).operand()?;)
                }
                Instruction::Arithmetic(operator) => {
                    let (right, left, operator) = (pop(), pop(), format_ident!("{operator}"));
                    quote!(let #result = __s::Target::arithmetic(#target, #left, __s::Operator::#operator, #right);)
                }
                Instruction::Negate => {
                    let value = pop();
                    quote!(let #result = __s::Target::negate(#target, #value);)
                }
                Instruction::Store(variable) => {
                    let (value, variable) = (pop(), self.text(variable));
                    quote!(let #text = #variable; __s::Target::store(#target, &#text, #value);)
                }
                Instruction::Read(variable) => {
                    let variable = self.text(variable);
                    quote!(let #text = #variable; __s::Target::read(#target, &#text);)
                }
                Instruction::Write => {
                    let value = pop();
                    quote!(__s::Target::write(#target, #value);)
                }
                Instruction::Place(to) => [destination(to), quote!(__s::Target::place(#target, #label)?;)].into_iter().collect_tokens(),
                Instruction::Jump(to) => [destination(to), quote!(__s::Target::jump(#target, #label);)].into_iter().collect_tokens(),
                Instruction::Branch(relation, to) => {
                    let (right, left, to) = (pop(), pop(), destination(to));
                    let relation = match relation {
                        Comparison::Fixed(name) => {
                            let name = format_ident!("{name}");
                            quote!(&__s::Comparison::#name)
                        }
                        Comparison::Given(value) => self.borrowed(value),
                    };
                    quote!(let #result = *#relation; #to __s::Target::branch(#target, #left, #result, #right, #label);)
                }
            });
            operands.push_all(instruction.gives_operand().then_some(result));
        }
        let value = operands.pop().filter(|_| self.action.ty != TypeId::UNIT).map(|mut value| {
            value.set_span(value.span().located_at(self.action.place.last));
            value
        });
        quote!({ use __s::ByText as _; #code #value })
    }
}
