//! What only a top-down parser can do: lookahead and markers.

use super::{Resolver, Scope};
use crate::diagnostic::{Diagnostic, Place};
use crate::notation::Symbol;
use proc_macro2::{Ident, TokenStream};
use sentential_tables::base::ids::{SiteId, TypeId};
use sentential_tables::base::method::Method;
use sentential_tables::grammar::{Directive, Node};

impl Resolver<'_> {
    /// Reports precedence levels, which mean nothing to `top_down`.
    pub(super) fn refuse_levels(&mut self) {
        for level in self.notation.levels.iter().filter(|_| self.notation.method() == Method::TopDown) {
            let error = Diagnostic::error(level.place, "`top_down` has no use for precedence levels");
            self.report.push(error.help(r#"give each level a rule, as in `sum = product ("+" product)*;`"#));
        }
    }

    pub(super) fn look(
        &mut self,
        is_positive: bool,
        inner: &Symbol,
        place: Place,
        scope: &mut Scope,
    ) -> SiteId {
        let inner = self.symbol(inner, scope);
        let text = format!("{}{}", if is_positive { '&' } else { '!' }, self.grammar.sites[inner].text);
        self.top_down_site(Node::Lookahead(is_positive, inner), text, place, scope)
    }

    pub(super) fn directive(
        &mut self,
        directive: &Directive<(Ident, TokenStream)>,
        place: Place,
        scope: &mut Scope,
    ) -> SiteId {
        let (directive, text) = match *directive {
            Directive::Mark(marker) => (Directive::Mark(marker), format!(".MARK({marker})")),
            Directive::Test(marker) => (Directive::Test(marker), format!(".TEST({marker})")),
            Directive::Control((ref at, ref block)) => {
                let node = Node::Directive(Directive::Control(self.control(at, block, place, scope)));
                return self.site(node, TypeId::UNIT, ".CONTROL(…)".to_owned(), place);
            }
        };
        self.top_down_site(Node::Directive(directive), text, place, scope)
    }

    fn top_down_site(&mut self, node: Node, text: String, place: Place, scope: &Scope) -> SiteId {
        let method = self.notation.method();
        if method != Method::TopDown && !self.notation.unread.contains("method") {
            let error = Diagnostic::error(
                place,
                format!("`{text}` cannot work under `{method}`, which never backs up"),
            );
            self.mistake(scope.source, error.help("it needs `method top_down;`"));
        }
        self.grammar.backtracks = true;
        self.site(node, TypeId::UNIT, text, place)
    }
}
