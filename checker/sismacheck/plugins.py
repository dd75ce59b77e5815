"""Loads readers, extractors and rules. The built-in ones come through the same entry points as any other."""

from __future__ import annotations

import hashlib
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from importlib.metadata import entry_points
from pathlib import Path
from types import ModuleType
from typing import Any

from sismacheck.errors import PluginError, SismacheckError
from sismacheck.i18n import say
from sismacheck.reading import Reader
from sismacheck.report import Extractor
from sismacheck.ruling import Rule

_OWN_DISTRIBUTION = "sismacheck"


@dataclass(frozen=True)
class Plugins:
    readers: tuple[Reader, ...]
    extractors: tuple[Extractor, ...]
    rules: tuple[Rule, ...]
    # The packages and local files that the rules came from.
    rules_version: str


@contextmanager
def blaming(name: str, message: str = "run.plugin_crashed") -> Iterator[None]:
    """Report whatever a plugin raises under the plugin's name."""
    try:
        yield
    except (SismacheckError, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        raise PluginError(say(message, name=name, cause=f"{type(error).__name__}: {error}")) from error


def load_plugins(local_rules: tuple[Path, ...] = ()) -> Plugins:
    """Raises PluginError, naming the plugin, if one cannot be loaded or two rules share a code."""
    rules = [*_installed("rules", Rule), *(each for path in dict.fromkeys(local_rules) for each in _local_rules(path))]
    owners: dict[str, tuple[Rule, str]] = {}
    for each, origin in rules:
        first, first_origin = owners.setdefault(each.code, (each, origin))
        if first is not each:
            names = {"first": f"{first.name} ({first_origin})", "second": f"{each.name} ({origin})"}
            raise PluginError(say("run.duplicate_code", code=each.code, **names))
    readers = sorted(_installed("readers", Reader), key=lambda each: each[1].split()[0] == _OWN_DISTRIBUTION)
    return Plugins(
        readers=tuple(reader for reader, _ in readers),
        extractors=tuple(extractor for extractor, _ in _installed("extractors", Extractor)),
        rules=tuple(each for each, _ in owners.values()),
        rules_version=", ".join(dict.fromkeys(origin for _, origin in rules)),
    )


_entry_points = cache(entry_points)


@cache
def _installed(group: str, kind: Any) -> list[tuple[Any, str]]:
    """Each plugin of a group with its distribution, the built-in ones first. An entry point is one, or a list."""
    found = []
    points = [
        (point.dist.name if point.dist else "", point) for point in _entry_points().select(group=f"sismacheck.{group}")
    ]
    for owner, point in sorted(points, key=lambda each: (each[0] != _OWN_DISTRIBUTION, each[0], each[1].name)):
        name = f"{point.name} ({point.value})"
        with blaming(name, "run.plugin_unloadable"):
            loaded = point.load()
            plugins = [
                each() if isinstance(each, type) else each
                for each in (loaded if isinstance(loaded, list | tuple) else [loaded])
            ]
        if not all(isinstance(plugin, kind) for plugin in plugins):
            raise PluginError(say("run.plugin_wrong_kind", name=name, kind=kind.__name__))
        origin = f"{owner} {point.dist.version if point.dist else ''}"
        found += [(plugin, origin) for plugin in plugins]
    return found


def _local_rules(path: Path) -> list[tuple[Rule, str]]:
    with blaming(str(path), "run.plugin_unloadable"):
        return _run_source(path, path.read_bytes())


@cache
def _run_source(path: Path, source: bytes) -> list[tuple[Rule, str]]:
    digest = hashlib.sha256(source).hexdigest()[:8]
    module = sys.modules[f"sismacheck_local_{digest}"] = ModuleType(f"sismacheck_local_{digest}")
    module.__file__ = str(path)
    exec(compile(source, path, "exec"), vars(module))  # Not imported, so that no __pycache__ appears beside it.
    rules = [each for each in vars(module).values() if isinstance(each, Rule)]
    if not rules:
        raise PluginError(say("run.plugin_wrong_kind", name=path, kind=Rule.__name__))
    return [(each, f"{path.name} {digest}") for each in rules]
