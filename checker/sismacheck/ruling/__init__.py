"""What a rule is written with. docs/plugins.md has an example."""

from sismacheck.i18n import Message
from sismacheck.ruling.filing import Filing
from sismacheck.ruling.outcomes import Flagged, Outcomes, Passed, Skipped
from sismacheck.ruling.recomputing import recompute
from sismacheck.ruling.review import Review
from sismacheck.ruling.rule import Rule, rule

__all__ = ["Filing", "Flagged", "Message", "Outcomes", "Passed", "Review", "Rule", "Skipped", "recompute", "rule"]
