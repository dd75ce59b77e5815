"""Whether hazard values that are wrong at the declared coordinates are right in the comune named as the site."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

import numpy as np

from sismacheck.claims import Claim
from sismacheck.compare.chain import Chain
from sismacheck.compare.sites import Site, sites_of
from sismacheck.compare.supposing import always, recompute
from sismacheck.compare.values import Value, Verdict
from sismacheck.comuni import Comune, find_comuni
from sismacheck.quantities import HAZARD

# A trial point is written to two decimals, so it stands for about a kilometre around it.
_TRIAL_DECIMALS, _TRIAL_SPACING = 2, 0.015
_MOST_TRIALS_A_SIDE = 16


def comune_of_the_hazard(chain: Chain) -> Comune | None:
    """The named comune in which one point gives every hazard value, where the declared coordinates do not."""
    claims = [*chain.case.declared(*HAZARD), *chain.case.hazard_curve]
    verdicts = [verdict for verdict in map(chain.verdict, claims) if verdict.outcome != "skipped"]
    if not any(verdict.outcome == "failed" for verdict in verdicts):
        return None
    site = next(site for site in sites_of(chain.case) if site.in_italy)
    named = [comune for claim in chain.case.declared("comune") for comune in find_comuni(str(claim.value))]
    if any(comune.distance_km(*site.point) <= chain.setting.tolerances.comune_km for comune in named):
        return None
    for comune in dict.fromkeys(named):
        if any(all(_holds_at(chain, each, trial) for each in verdicts) for trial in _trial_sites(comune, site)):
            return comune
    return None


def _trial_sites(comune: Comune, declared: Site) -> Iterator[Site]:
    for south, north, west, east in comune.extent:
        for latitude, longitude in product(_across(south, north), _across(west, east)):
            yield Site(_moved(declared.north, latitude), _moved(declared.east, longitude))


def _across(low: float, high: float) -> list[float]:
    count = min(int((high - low) / _TRIAL_SPACING) + 2, _MOST_TRIALS_A_SIDE)
    return [float(degrees) for degrees in np.linspace(low, high, count)]


def _moved(coordinate: Claim, degrees: float) -> Claim:
    return coordinate.model_copy(update={"value": degrees, "decimals": _TRIAL_DECIMALS})


def _holds_at(chain: Chain, verdict: Verdict, site: Site) -> bool:
    value = recompute(chain, verdict.claim.quantity, verdict.scope, {"site": always(Value(site))})
    return value is not None and value.meets(Value.declared_by(verdict.claim))
