// Shows the tables of `data.rs` a part at a time. Names only ever become text nodes.
"use strict";
const $ = id => document.getElementById(id);
const data = JSON.parse($("data").textContent);
const [ERROR, SHIFT, REDUCE] = [0, 1, 2];

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  for (const child of children.flat(Infinity)) element.append(child);
  return element;
}

// A list of `pool.rs`, written out.
function list(number, all = []) {
  for (const n of data.lists[number]) n < 0 ? list(~n, all) : all.push(n);
  return all;
}
const pairs = number => list(number).flatMap((n, at, all) => (at % 2 ? [] : [[n, all[at + 1]]]));
const names = symbols => symbols.map(n => data.names[n]).join("  ");
const symbol = n => (data.rules[n] ? make("a", { href: "#rule-" + data.rules[n] }, data.names[n]) : data.names[n]);
const matches = (text, input) => text.toLowerCase().includes(input.value.trim().toLowerCase());

function fillOnOpen(details, content) {
  details.addEventListener("toggle", () => details.append(make("div", {}, content())), { once: true });
  return details;
}
const fold = (title, content) => fillOnOpen(make("details", {}, make("summary", {}, title)), content);

for (const set of document.querySelectorAll("[data-set]")) fillOnOpen(set, () => names(list(set.dataset.set)));

function filterRules() {
  const keep = (selector, name) => {
    for (const element of document.querySelectorAll(selector)) element.hidden = !matches(name(element), $("find"));
  };
  keep("#index a, .literals code", element => element.textContent);
  keep("#rules article, #tokens tbody tr", element => element.firstChild.textContent);
}
$("find").oninput = filterRules;
$("find").onkeydown = event => event.key == "Enter" && document.querySelector("#index a:not([hidden])")?.click();

const stateLink = n => make("a", { href: "#state-" + n }, "state " + n);

function item(production, dot) {
  const [left, ...right] = data.productions[production].map(symbol);
  if (dot !== undefined) right.splice(dot, 0, make("b", { className: "bad" }, "•"));
  // The production that starts a parse is not the user's, so it is not shown as a rule.
  if (production < data.entries) return [make("i", {}, "the whole input:"), right.map(part => [" ", part])];
  return [left, " =", right.length ? right.map(part => [" ", part]) : " .EMPTY"];
}

function move(code, isGoto) {
  const [kind, target] = [code & 3, code >> 2];
  if (kind == ERROR) return "error";
  if (kind == SHIFT) return [isGoto ? "go to " : "shift to ", stateLink(target)];
  if (kind == REDUCE) return target < data.entries ? "accept" : ["reduce ", item(target)];
  return fold("look at the next token", () => moves(pairs(data.further[target][0]), data.further[target][1]));
}

// One line for each move, with all the symbols that lead to it.
function moves(entries, otherwise) {
  const groups = new Map();
  for (const [on, code] of entries) (groups.get(code) ?? groups.set(code, []).get(code)).push(on);
  const line = (on, what) => make("tr", {}, make("td", {}, on), make("td", {}, what));
  const label = on => (on.length > 8 ? fold(on.length + " tokens", () => names(on)) : on.map(n => [symbol(n), "  "]));
  const lines = [...groups].map(([code, on]) => line(label(on), move(code, on[0] >= data.terminals)));
  return make("table", {}, lines, otherwise ? line(make("i", {}, "otherwise"), move(otherwise)) : []);
}

function state(n) {
  const [row, otherwise, conflicts, kernel] = data.states[n];
  const contested = pairs(conflicts), open = new Set(contested.map(([on]) => on));
  const settled = pairs(row).filter(([on]) => !open.has(on));
  const gotos = settled.filter(([on]) => on >= data.terminals), actions = settled.filter(([on]) => on < data.terminals);
  const lines = items => items.map(([production, dot]) => make("div", {}, item(production, dot)));
  const brief = (all, what, show) => (all.length > 16 ? fold(`${all.length} ${what}`, () => show(all)) : show(all));
  const predicted = () => {
    const lefts = new Set(gotos.map(([on]) => on));
    return lines(data.productions.flatMap(([left], id) => (lefts.has(left) ? [[id, 0]] : [])));
  };
  const leadsHere = ([row]) => list(row).some((code, at) => at % 2 && code == (n << 2 | SHIFT));
  const sources = () => data.states.flatMap((from, id) => (leadsHere(from) ? [stateLink(id), "  "] : []));
  return make("article", { id: "state-" + n },
    make("div", {}, make("h3", {}, "State " + n), brief(pairs(kernel), "items", lines),
      gotos.length ? fold("predicted items", predicted) : [], n < data.entries ? [] : fold("reached from", sources)),
    make("div", {},
      open.size ? make("div", { className: "clash" }, make("b", { className: "bad" }, "conflict"), moves(contested)) : [],
      brief(actions, "moves on tokens", moves), moves([], otherwise), brief(gotos, "moves on rules", moves)));
}

// Returns a function that brings a state onto the page.
function setUpStates() {
  const PAGE = 40;
  let found, end, texts;
  const itemText = ([production]) => data.productions[production].map(n => data.names[n]).join(" ");
  function more() {
    $("state-list").append(...found.slice(end, (end += PAGE)).map(state));
    $("state-count").textContent = `${$("state-list").children.length} of ${found.length} shown`;
    $("state-more").hidden = end >= found.length;
  }
  function show(from) {
    const words = $("state-filter").value.toLowerCase().split(/\s+/).filter(word => word && word != "=");
    if (words.length) texts ??= data.states.map(state => pairs(state[3]).map(itemText).join(" ").toLowerCase());
    const has = n => words.every(word => (/^\d+$/.test(word) ? n == word : texts[n].includes(word)));
    const isContested = n => data.lists[data.states[n][2]].length;
    found = [...data.states.keys()].filter(n => has(n) && (!$("state-conflicts").checked || isContested(n)));
    end = from - (from % PAGE);
    $("state-list").replaceChildren();
    more();
  }
  $("state-filter").oninput = $("state-conflicts").onchange = () => show(0);
  $("state-more").onclick = more;
  show(0);
  return n => {
    $("state-filter").value = "";
    $("state-conflicts").checked = false;
    show(n);
  };
}

function setUpMatrix() {
  const PAGE = 60, [f, g] = data.functions ?? [];
  let limit = PAGE;
  $("matrix-note").textContent =
    !data.matrix.length ? "This grammar has no relations to show."
    : !data.fits ? "There are no functions f and g while conflicts remain."
    : !f ? "No functions f and g give these relations."
    : data.edited ? "Declarations have changed cells, which f and g do not heed."
    : "f of the row compares to g of the column as the cell says.";
  function show() {
    const chosen = id => data.matrix.filter(([n]) => matches(data.names[n], $(id)));
    const allRows = chosen("matrix-rows"), allColumns = chosen("matrix-columns");
    const rows = allRows.slice(0, limit), columns = allColumns.slice(0, limit).map(([n]) => n);
    const head = content => make("th", {}, content), value = n => make("td", { className: "value" }, n);
    const line = ([left, ...related]) => {
      const sets = related.map(number => new Set(list(number)));
      const cell = right => {
        const signs = [..."<=>"].filter((_, at) => sets[at].has(right)).join("");
        const className = signs && ({ "<": "less", "=": "equal", ">": "greater" }[signs] ?? "clash");
        return make("td", { className, title: `${data.names[left]} ${signs} ${data.names[right]}` }, signs);
      };
      return make("tr", {}, head(symbol(left)), f ? value(f[left]) : [], columns.map(cell));
    };
    const top = columns.map(n => head(make("span", { className: data.names[n].length > 4 ? "long" : "" }, symbol(n))));
    $("matrix-cells").replaceChildren(make("table", {},
      make("thead", {}, make("tr", {}, head(""), f ? head("f") : [], top)),
      g ? make("tr", {}, head("g"), value(""), columns.map(n => value(g[n]))) : [], rows.map(line)));
    $("matrix-count").textContent = `${rows.length} of ${allRows.length} rows, ${columns.length} of ${allColumns.length} columns`;
    $("matrix-more").hidden = limit >= Math.max(allRows.length, allColumns.length);
  }
  $("matrix-rows").oninput = $("matrix-columns").oninput = () => ((limit = PAGE), show());
  $("matrix-more").onclick = () => ((limit += PAGE), show());
  show();
}

const bringState = data.states && setUpStates();
if (data.matrix) setUpMatrix();

// A link may lead to what is filtered out, or not made yet.
function follow() {
  const id = decodeURIComponent(location.hash.slice(1)), n = /^state-(\d+)$/.exec(id)?.[1];
  if (!$(id) && data.states?.[n]) bringState(+n);
  if ($(id)?.hidden) ($("find").value = ""), filterRules();
  document.querySelector(".here")?.classList.remove("here");
  $(id)?.classList.add("here");
  $(id)?.scrollIntoView();
}
addEventListener("hashchange", follow);
// No event tells of a click on the link that was followed last.
addEventListener("click", event => event.target.closest("a")?.getAttribute("href") == location.hash && follow());
follow();
