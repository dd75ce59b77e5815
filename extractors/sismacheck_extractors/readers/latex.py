"""LaTeX maths to the linear notation. It never fails: what it does not know is kept as words."""

from __future__ import annotations

import re
import unicodedata

from sismacheck_extractors.readers.notation import WIDE_GAP, Script, fraction, root, script

_GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_CAPITALS_UNLIKE_LATIN = "ΓΔΘΛΞΠΣΦΨΩ"
_SPELLINGS = {
    "·": "cdot cdotp bullet centerdot",
    "×": "times",
    "*": "ast star",
    "/": "div slash over",
    "≤": "le leq leqslant leqq",
    "≥": "ge geq geqslant geqq",
    "<": "lt",
    ">": "gt",
    "≠": "ne neq",
    "≈": "approx simeq sim",
    "≅": "cong",
    "≡": "equiv",
    "±": "pm",
    "∓": "mp",
    "°": "circ degree textdegree",
    "'": "prime",
    "∞": "infty",
    "∈": "in",
    "∂": "partial",
    "Σ": "sum",
    "Π": "prod",
    "∫": "int",
    "→": "to rightarrow longrightarrow",
    "⇒": "implies",
    "…": "dots ldots cdots",
    "|": "vert lvert rvert mid",
    "(": "lbrace",
    ")": "rbrace",
    "[": "lbrack",
    "]": "rbrack",
    " ": "enspace thinspace space",
    WIDE_GAP: "quad qquad hfill",
    "\n": "newline cr",
    "": "displaystyle textstyle scriptstyle limits nolimits rm bf it cal sf nonumber notag hline "
    "big bigg bigl bigr biggl biggr middle",
}
_SYMBOLS = {name: symbol for symbol, names in _SPELLINGS.items() for name in names.split()}
_ESCAPES = {"\\": "\n", ",": " ", ";": " ", ":": " ", "!": "", "{": "(", "}": ")"}
_CHARACTERS = {"~": " ", "&": " ", "\n": " ", "\t": " ", "}": ""}
_STYLE = re.compile(r"(?:text|math)[a-z]*|mbox|operatorname|bm|boldsymbol|boxed|(?:over|under)line|bar|hat|tilde|vec")
_FRACTIONS = ("frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac")
_FUNCTION = re.compile(r"ln|log|exp|max|min|(?:arc)?(?:sin|cos|tan)")
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|.", re.DOTALL)
_COMMAND = re.compile(r"(?<![\w:\\])\\([a-zA-Z]+)(?![a-zA-Z\\])")
# Converters wrap each symbol in `$`, even within a formula and between a command's backslash and its name.
_NESTED_DELIMITER = re.compile(r"(?<!\\)\$|\$(?=[a-zA-Z]{2})")
# After a formula, `T ≥ T_D` would read as one more factor.
_GAP_BEFORE_CONDITION = re.compile(rf"(?<=[\w)\]}}*]) ?{WIDE_GAP}\s*(?=[\w(][^=<>≤≥{WIDE_GAP}\n]{{0,20}}[<>≤≥])")
_MAX_DEPTH = 40


def from_latex(source: str) -> str:
    text = _Parser(_NESTED_DELIMITER.sub("", source)).sequence().strip(" ")
    return _GAP_BEFORE_CONDITION.sub("; ", text)


def has_latex(text: str) -> bool:
    """Whether text outside any maths delimiter holds a command all the same."""
    names = (name.lower() for name in _COMMAND.findall(text))
    known = (*_FRACTIONS, "sqrt", "text")
    return any(name in _SYMBOLS or name in _GREEK or name in known or _FUNCTION.fullmatch(name) for name in names)


def _greek(name: str) -> str | None:
    letter = _GREEK.get(name.lower().removeprefix("var"))
    if letter and name.istitle() and letter.upper() in _CAPITALS_UNLIKE_LATIN:
        return letter.upper()
    return letter


class _Parser:
    def __init__(self, source: str) -> None:
        self.pending: list[str] = _TOKEN.findall(source)[::-1]
        self.depth = 0

    def sequence(self, closer: str | None = None) -> str:
        parts: list[str] = []
        while self.pending and (token := self.pending.pop()) != closer:
            if token in "_^":
                while parts and parts[-1] == " ":
                    parts.pop()
                parts.append(self.script("_" if token == "_" else "^"))
            else:
                parts.append(self.item(token))
        return "".join(parts)

    def script(self, mark: Script) -> str:
        content = self.argument()
        return script(mark, content if mark == "^" else content.replace(", ", ","))

    def item(self, token: str) -> str:
        if token != "{" and (token[0] != "\\" or len(token) == 1):
            return _CHARACTERS.get(token, token)
        if self.depth >= _MAX_DEPTH:
            return " "
        self.depth += 1
        text = self.sequence("}") if token == "{" else self.command(token[1:])
        self.depth -= 1
        return text

    def next_is(self, token: str) -> bool:
        while self.pending and self.pending[-1] == " ":
            self.pending.pop()
        return self.pending[-1:] == [token]

    def argument(self) -> str:
        return "" if self.next_is("}") or not self.pending else self.item(self.pending.pop())

    def command(self, written: str) -> str:
        name = written.lower()
        if not name.isalpha():
            return _ESCAPES.get(name, name)
        if (symbol := _SYMBOLS.get(name, _greek(written))) is not None:
            return symbol
        if name in _FRACTIONS:
            return fraction(self.argument(), self.argument())
        if name == "sqrt":
            degree = self.sequence("]")[1:] if self.next_is("[") else ""
            return root(self.argument(), degree)
        if _STYLE.fullmatch(name):
            return self.argument()
        return f" {name}" if _FUNCTION.fullmatch(name) else self.layout(name)

    def layout(self, name: str) -> str:
        """Commands that arrange a formula and add nothing to it."""
        if name in ("left", "right"):
            if self.next_is("."):
                self.pending.pop()
            return ""
        if name == "tag":
            return f"{WIDE_GAP}({self.argument()})"
        if name in ("begin", "end", "label", "hspace", "vspace", "phantom", "color"):
            if self.argument().lower() in ("array", "tabular") and name == "begin":
                self.argument()
            return " "
        return f" {name} "
