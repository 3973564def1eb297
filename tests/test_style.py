"""Rules of style that ruff does not know: one name a line, and messages as literal templates."""

import ast
import re
from pathlib import Path
from string import Formatter

import pytest

ROOT = Path(__file__).resolve().parents[1]
SHIPPED = ["engine", "algorithms", "plugin"]
MARKERS = {"tr", "translatable"}
MESSAGE_CALLS = {"InputError", "OutputError", "warn", "warn_of", "inform"}
# These pass their text on as it is, so it is too late to fill it in.
SHOWING_CALLS = MESSAGE_CALLS | {"Cancelled", "Report", "join", "set_title"}
SHOWING_CALLS |= {"heading", "paragraph", "warning", "facts", "table", "figure"}


class Module:
    """A syntax tree in which a node's parent, and the uses of a variable, can be looked up."""

    def __init__(self, source):
        self.tree = ast.parse(source)
        self.nodes = list(ast.walk(self.tree))
        self.parents = {child: node for node in self.nodes for child in ast.iter_child_nodes(node)}

    def calls(self, names):
        return [node for node in self.nodes if called_name(node) in names and node.args]

    def scope(self, node):
        while node is not self.tree and not isinstance(node, ast.FunctionDef):
            node = self.parents[node]
        return node

    def values(self, node):
        """The expressions that `node` may stand for, through conditions and one variable."""
        if not isinstance(node, ast.Name):
            return branches(node)
        scope = self.scope(node)
        if not any(binds(each, node.id) for each in ast.walk(scope)):
            scope = self.tree
        return [
            value
            for each in ast.walk(scope)
            if assigned_name(each) == node.id and self.scope(each) is scope
            for value in branches(each.value)
        ]

    def uses(self, node):
        """Where the value of `node` ends up, through conditions and one variable."""
        while isinstance(self.parents[node], (ast.IfExp, ast.BoolOp)):
            node = self.parents[node]
        name = assigned_name(self.parents[node])
        if name is None:
            return [node]
        return [
            each
            for each in ast.walk(self.scope(node))
            if isinstance(each, ast.Name) and each.id == name and isinstance(each.ctx, ast.Load)
        ]

    def format_call(self, node):
        """The call `node.format(...)`, or None."""
        parent = self.parents[node]
        if isinstance(parent, ast.Attribute) and parent.attr == "format":
            call = self.parents[parent]
            if isinstance(call, ast.Call) and call.func is parent:
                return call
        return None

    def is_shown(self, node):
        parent = self.parents[node]
        if isinstance(parent, (ast.Tuple, ast.List, ast.keyword)):
            return self.is_shown(parent)
        if called_name(parent) in {*SHOWING_CALLS, "format"}:
            return True
        return isinstance(parent, (ast.FormattedValue, ast.BinOp))


def called_name(node):
    if not isinstance(node, ast.Call):
        return None
    return getattr(node.func, "id", None) or getattr(node.func, "attr", None)


def assigned_name(node):
    if isinstance(node, ast.Assign):
        return getattr(node.targets[0], "id", None)
    if isinstance(node, ast.AnnAssign) and node.value:
        return getattr(node.target, "id", None)
    return None


def binds(node, name):
    if isinstance(node, ast.Name):
        return node.id == name and isinstance(node.ctx, ast.Store)
    return isinstance(node, ast.arg) and node.arg == name


def branches(node):
    if isinstance(node, ast.IfExp):
        return branches(node.body) + branches(node.orelse)
    if isinstance(node, ast.BoolOp):
        return [branch for value in node.values for branch in branches(value)]
    return [node]


def is_literal(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def is_untranslated(node):
    """Whether it is an f-string, or holds words that have not been through `tr`."""
    if isinstance(node, ast.BinOp):
        return any(map(is_untranslated, branches(node.left) + branches(node.right)))
    if called_name(node) == "format" and isinstance(node.func, ast.Attribute):
        return is_untranslated(node.func.value)
    if is_literal(node):
        return any(character.isalpha() for character in node.value)
    return isinstance(node, ast.JoinedStr) or called_name(node) == "translatable"


def placeholders(template):
    """The names that `format` needs, those within a format such as {value:.{places}f} too."""
    names = set()
    for _, field, specification, _ in Formatter().parse(template):
        if field is not None:
            names |= {re.split(r"[.\[]", field)[0], *placeholders(specification)}
    return names


def templates(module):
    """Each call of `tr` whose template is known, with the template's placeholders."""
    for call in module.calls({"tr"}):
        for value in module.values(call.args[0]):
            literal = value.args[0] if called_name(value) == "translatable" else value
            if is_literal(literal):
                yield call, placeholders(literal.value)


def fills(call, needed, exactly):
    """Whether a call of `format` gives the placeholders by name. What ** gives is not known."""
    given = {keyword.arg for keyword in call.keywords}
    is_complete = None in given or needed <= given
    has_extra = bool(given - {None} - needed)
    return is_complete and not call.args and not (exactly and has_extra)


def several_names_assigned(module):
    for node in module.nodes:
        if isinstance(node, ast.Assign):
            unpacks = isinstance(node.targets[0], (ast.Tuple, ast.List))
            packs = any(isinstance(each, (ast.Tuple, ast.List)) for each in branches(node.value))
            if len(node.targets) > 1 or (unpacks and packs):
                yield node


def csr_from_cells(module):
    """`sparse_matrix` is right in every release of scipy."""
    for call in module.calls({"csr_matrix", "csc_matrix"}):
        has_shape = len(call.args) > 1 or any(each.arg == "shape" for each in call.keywords)
        pairs = [each for each in module.values(call.args[0]) if isinstance(each, ast.Tuple)]
        if has_shape and any(len(each.elts) == 2 and not is_spread(each) for each in pairs):
            yield call


def is_spread(node):
    return any(isinstance(each, ast.Starred) for each in node.elts)


def template_not_literal(module):
    """`scripts/translations` finds only a literal that is the whole argument."""
    for call in module.calls(MARKERS):
        argument = call.args[0]
        if is_literal(argument):
            continue
        is_built = any(
            isinstance(value, (ast.JoinedStr, ast.BinOp)) or called_name(value) == "format"
            for value in module.values(argument)
        )
        if is_built or any(map(is_literal, branches(argument))):
            yield call


def wrong_placeholders(module):
    for call, needed in templates(module):
        formats = [found for use in module.uses(call) if (found := module.format_call(use))]
        # One call of `format` may serve several templates, and then gives what any of them needs.
        exactly = is_literal(call.args[0]) and module.format_call(call) is not None
        if formats and not any(fills(each, needed, exactly) for each in formats):
            yield call


def shown_unformatted(module):
    for call, needed in templates(module):
        uses = module.uses(call)
        if needed and any(map(module.is_shown, uses)) and not any(map(module.format_call, uses)):
            yield call


def message_not_translated(module):
    for call in module.calls(MESSAGE_CALLS):
        is_for_programmers = ast.unparse(call.func) == "warnings.warn"
        message = call.args[1 if called_name(call) == "warn_of" else 0]
        if not is_for_programmers and any(map(is_untranslated, module.values(message))):
            yield call


TEXT_RULES = [template_not_literal, wrong_placeholders, shown_unformatted, message_not_translated]


def python_files(folder):
    if folder != "scripts":
        return sorted((ROOT / folder).rglob("*.py"))
    files = [path for path in sorted((ROOT / folder).iterdir()) if path.is_file()]
    return [path for path in files if re.match(rb"#!.*python", path.read_bytes())]


def faults(folder, rules):
    paths = python_files(folder)
    assert paths
    found = []
    for path in paths:
        module = Module(path.read_text(encoding="utf-8"))
        for rule in rules:
            found += [
                f"{path.relative_to(ROOT)}:{node.lineno}: {rule.__name__}" for node in rule(module)
            ]
    return found


@pytest.mark.parametrize("folder", [*SHIPPED, "benchmarks", "scripts"])
def test_a_line_assigns_one_name(folder):
    found = faults(folder, [several_names_assigned])
    assert not found, "\n".join(found)


def test_sparse_matrices_are_not_built_from_cells_by_scipys_shortcut():
    assert not faults("engine", [csr_from_cells])


@pytest.mark.parametrize("folder", SHIPPED)
def test_text_for_people_is_a_literal_template(folder):
    found = faults(folder, TEXT_RULES)
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    ("source", "rule"),
    [
        ("a, b = 1, 2", several_names_assigned),
        ("a = b = 0", several_names_assigned),
        ("a, b = (1, 2) if c else pair", several_names_assigned),
        ("rows, columns = shape", None),
        ("sparse.csr_matrix((values, cells), shape=shape)", csr_from_cells),
        ("sparse.csr_matrix((3, 4))", None),
        ("pair = 1, 2", None),
        ("tr(f'{n} rows')", template_not_literal),
        ("tr('Rows: ' + text)", template_not_literal),
        ("tr('{n} rows'.format(n=1))", template_not_literal),
        ("tr('Yes' if a else 'No')", template_not_literal),
        ("text = f'{n} rows'; tr(text)", template_not_literal),
        ("translatable(f'{n} rows')", template_not_literal),
        ("tr(LABELS[name])", None),
        ("tr('{n} of {m}').format(n=1)", wrong_placeholders),
        ("tr('{n} rows').format(n=1, m=2)", wrong_placeholders),
        ("tr('{} rows').format(1)", wrong_placeholders),
        ("text = tr('{n} rows'); text.format(m=1)", wrong_placeholders),
        ("A = translatable('{n} rows')\ndef f(): tr(A).format(m=1)", wrong_placeholders),
        ("tr('{a.x:.{places}f} in {{braces}}').format(a=a, places=2)", None),
        ("tr('{n} of {m}').format(n=1, **more)", None),
        ("(tr('{n} rows') if a else tr('One row')).format(n=n)", None),
        ("InputError(tr('{n} rows'))", shown_unformatted),
        ("text = tr('{n} rows'); progress.warn(text)", shown_unformatted),
        ("report.facts([(tr('Size'), tr('{n} rows'))])", shown_unformatted),
        ("tr('In {part}').format(part=tr('{n} rows'))", shown_unformatted),
        ("refusal(tr('{n} rows'), n)", None),
        ("InputError('No rows.')", message_not_translated),
        ("OutputError(f'{path} is open.')", message_not_translated),
        ("progress.warn('{n} rows'.format(n=1))", message_not_translated),
        ("progress.inform(tr('Done.') + ' Really.')", message_not_translated),
        ("A = translatable('No rows.')\ndef f(): InputError(A)", message_not_translated),
        ("text = 'No rows.'\ndef f(text): InputError(text)", None),
        ("InputError(tr('No rows.') + ' ' + advice, argument='rows')", None),
    ],
)
def test_each_rule_finds_its_fault_and_no_other(source, rule):
    module = Module(source)
    rules = [several_names_assigned, csr_from_cells, *TEXT_RULES]
    broken = [each for each in rules if list(each(module))]
    assert broken == ([rule] if rule else [])
