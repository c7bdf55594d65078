"""Reads C++ as far as rules.py needs: tokens, nested brackets, and the declarations outside of functions."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

TOKEN = re.compile(r"""(?P<comment>//(?:\\\n|.)*|/\*[\s\S]*?\*/)|(?P<directive>(?:\#|%:)(?:\\\n|.)*)"""
                   r"""|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\d[\w'.]*|\w+"""
                   r"""|<<=|>>=|<=>|::|->|\+\+|--|<<|&&|\|\||[-+*/%&|^<>=!]=|\S""")
CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">"}


@dataclass(frozen=True)
class Group:
    """What stands between two brackets."""
    bracket: str
    nodes: tuple["Node", ...]


Node = str | Group


def is_group(node: Node, bracket: str) -> bool:
    return isinstance(node, Group) and node.bracket == bracket


def inside(node: Node) -> tuple[Node, ...]:
    return node.nodes if isinstance(node, Group) else ()


def tokens_of(nodes: Sequence[Node]) -> Iterator[str]:
    for node in nodes:
        if isinstance(node, Group):
            yield from (node.bracket, *tokens_of(node.nodes), CLOSING[node.bracket])
        else:
            yield node


def spelled(nodes: Sequence[Node]) -> str:
    """With one space between tokens, so that a pattern does not depend on the layout."""
    return " ".join(tokens_of(nodes))


def levels_of(nodes: Sequence[Node]) -> Iterator[Sequence[Node]]:
    """These nodes, and those of each group at any depth."""
    yield nodes
    for node in nodes:
        if isinstance(node, Group):
            yield from levels_of(node.nodes)


def split(nodes: Sequence[Node], separator: str) -> list[list[Node]]:
    parts: list[list[Node]] = [[]]
    for node in nodes:
        if node == separator:
            parts.append([])
        else:
            parts[-1].append(node)
    return [part for part in parts if part]


def nested(tokens: Iterator[str]) -> tuple[Node, ...]:
    nodes: list[Node] = []
    for token in tokens:
        if token in ")]}":
            break
        nodes.append(Group(token, nested(tokens)) if token in "([{" else token)
    return tuple(nodes)


@dataclass(frozen=True)
class Declaration:
    kind: str  # function, class, alias or variable
    owner: str  # the classes around it, or nothing for a member of a namespace or a friend
    name: str
    before: tuple[Node, ...]  # the name; without the template's parameters
    after: tuple[Node, ...]  # the name, up to a function's or a class's body
    body: tuple[Node, ...]
    is_hidden: bool  # in a namespace without a name

    @property
    def parameters(self) -> list[list[Node]]:
        return split(with_angles(inside(next(node for node in self.after if is_group(node, "(")))), ",")

    @property
    def refers(self) -> bool:
        """Whether it is a reference or a pointer, or returns one, or is a name for one."""
        return bool({"&", "&&", "*"} & set(self.after if self.kind == "alias" else self.before))


def with_angles(nodes: Sequence[Node]) -> list[Node]:
    """Groups the arguments of templates, in a stretch that has no comparison before its first `=`."""
    open_groups: list[list[Node]] = [[]]
    for index, node in enumerate(nodes):
        if node == "=" and len(open_groups) == 1:
            return [*open_groups[0], *nodes[index:]]
        if node == "<" and nodes[index - 1] != "operator":
            open_groups.append([])
        elif node == ">" and len(open_groups) > 1:
            arguments = tuple(open_groups.pop())
            open_groups[-1].append(Group("<", arguments))
        else:
            open_groups[-1].append(node)
    return [node for group in open_groups for node in group]


def without_prefixes(nodes: Sequence[Node]) -> list[Node]:
    rest = with_angles(nodes)
    while rest:
        if rest[0] in ("template", "public", "protected", "private", "alignas", "__attribute__"):
            del rest[:2]
        elif is_group(rest[0], "[") or rest[0] == "__extension__":
            del rest[0]
        else:
            break
    return rest


def declaration_of(nodes: Sequence[Node], owner: str, is_hidden: bool) -> Declaration | None:
    """Of one statement, without its semicolon."""
    rest = without_prefixes(nodes)
    if not rest or rest[0] == "static_assert":
        return None
    body = inside(rest[-1]) if is_group(rest[-1], "{") else ()
    if rest[0] in ("class", "struct", "union", "enum"):
        kind = "class"
        end = next((index for index, node in enumerate(rest) if node == ":" or isinstance(node, Group)), len(rest))
    elif "operator" in rest:
        kind, end = "function", rest.index("operator") + 1
    else:
        end = next((index for index, node in enumerate(rest) if node == "=" or (
            isinstance(node, Group) and node.bracket != "<" and rest[index - 1] not in ("decltype", "explicit"))),
            len(rest))
        kind = "alias" if rest[0] == "using" else "function" if end < len(rest) and is_group(rest[end], "(") \
            else "variable"
    start = end - 2 if is_group(rest[end - 1], "<") else end - 1
    after = rest[end:-1] if body and kind in ("class", "function") else rest[end:]
    return Declaration(kind, "" if "friend" in rest else owner, spelled(rest[start:start + 1]), tuple(rest[:start]),
                       (*rest[start + 1:end], *after), body, is_hidden)


def declarations_of(nodes: Sequence[Node], owner: str = "", is_hidden: bool = False) -> Iterator[Declaration]:
    statement: list[Node] = []
    for node in nodes:
        if is_group(node, "{") and ("namespace" in statement[:2] or statement == ["extern", '"C"']):
            yield from declarations_of(inside(node), owner, is_hidden or statement[-1] == "namespace")
            statement = []
            continue
        statement += [] if node == ";" else [node]
        if node == ";" or is_group(node, "{"):
            found = declaration_of(statement, owner, is_hidden)
            starts_member = found is not None and ":" in found.after and not isinstance(statement[-2], Group)
            if node == ";" or (found and found.kind == "function" and not starts_member):
                statement = []
                if found:
                    yield found
                    if found.kind == "class" and "enum" not in found.before:
                        yield from declarations_of(found.body, f"{owner}{found.name}::", is_hidden)


@dataclass(frozen=True)
class File:
    directives: tuple[str, ...]
    nodes: tuple[Node, ...]
    text: str  # the nodes, spelled
    declarations: tuple[Declaration, ...]


@cache
def parsed(text: str) -> File:
    matches = [match for match in TOKEN.finditer(text) if not match["comment"]]
    directives = tuple(" ".join(match[0].split("//")[0].split()) for match in matches if match["directive"])
    nodes = nested(match[0] for match in matches if not match["directive"])
    return File(directives, nodes, spelled(nodes), tuple(declarations_of(nodes)))
