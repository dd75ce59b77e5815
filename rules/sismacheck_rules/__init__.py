"""The built-in rules: one folder a family, one file a rule. A new file is found without being listed."""

from importlib import import_module
from pkgutil import walk_packages

from sismacheck.ruling import Rule

# In the order in which a report builds its seismic action.
_FAMILIES = ("EDI", "ESS", "CON", "PER", "LOC", "HAZ", "SOI", "SPE", "BEH", "GEO", "STA", "FOR")


def _position(rule: Rule) -> tuple[int, str]:
    return (*_FAMILIES, rule.code[:3]).index(rule.code[:3]), rule.code


_modules = [import_module(module.name) for module in walk_packages(__path__, f"{__name__}.")]
RULES = sorted((each for module in _modules for each in vars(module).values() if isinstance(each, Rule)), key=_position)
