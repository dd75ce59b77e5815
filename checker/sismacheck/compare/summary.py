"""A case's declared-against-recomputed table and its spectra, for the outputs to draw."""

from __future__ import annotations

import numpy as np

from sismacheck.claims import Claim, LimitState
from sismacheck.compare.chain import Chain
from sismacheck.compare.effects import as_supposition, spectrum_of
from sismacheck.compare.values import Fault, Scope
from sismacheck.compare.wording import name_of, number_like
from sismacheck.i18n import joined
from sismacheck.quantities import HAZARD, ORDINATES, QUANTITIES, label
from sismacheck.results import Comparison, Spectrum

_CHOSEN = ("V_N", "use_class", "latitude", "longitude", "soil_category", "topography_category", "xi", "q")
# Checking one of these is recomputing the seismic action.
_ACTION = (*HAZARD, *ORDINATES, "S_S", "C_C", "S", "T_B", "T_C", "T_D", "F_v", "a_max", "k_h", "F_h")
_PLOT_PERIODS = np.concatenate([np.arange(0, 1, 0.05), np.arange(1, 4.01, 0.2)])


def action_was_recomputed(chain: Chain) -> bool:
    horizontal = [verdict for verdict in chain.verdicts(*_ACTION) if verdict.claim.component == "horizontal"]
    return any(verdict.outcome != "skipped" for verdict in horizontal)


def comparisons(chain: Chain) -> list[Comparison]:
    """A row for each distinct declared value, but for the many points of a spectrum and rows of a table."""
    rows: dict[tuple[object, ...], Comparison] = {}
    for name in (name for name in QUANTITIES if name in _CHOSEN or name in chain.steps):
        for claim in chain.case.declared(name):
            if claim.series is None and claim.return_period is None:
                rows.setdefault((Fault.of(claim), claim.limit_state), _comparison(chain, claim))
    return list(rows.values())


def _comparison(chain: Chain, claim: Claim) -> Comparison:
    verdict = chain.verdict(claim)
    expected = verdict.expected if verdict.outcome != "skipped" else None
    # Within a lawful range, such as S_T along a slope, the range's end is not what was expected.
    in_range = expected and verdict.outcome == "passed" and claim.quantity in ("S_T", "C_U")
    recomputed = None if expected is None else claim.value if in_range and not verdict.inherited else expected.nominal
    outcome = "input" if claim.quantity in _CHOSEN else "inherited" if verdict.inherited else verdict.outcome
    return Comparison(
        quantity=claim.quantity,
        label=_label(claim),
        limit_state=claim.limit_state,
        component=claim.component,
        work=claim.work,
        declared=claim.value,
        recomputed=None if recomputed is None else round(float(recomputed), 6),
        declared_text=number_like(claim.value, claim),
        recomputed_text="" if recomputed is None else number_like(recomputed, claim),
        outcome="failed" if Fault.of(claim) in chain.doubts.suspects else outcome,
        source=claim.source.closed(),
    )


def _label(claim: Claim) -> str:
    if claim.quantity in ORDINATES:
        return joined([name_of(claim), "[g]"], " ")
    if claim.quantity in ("latitude", "longitude") and claim.qualifier:
        return joined([name_of(claim), claim.qualifier, "[°]"], " ")
    return label(claim.quantity)


def spectra(chain: Chain) -> list[Spectrum]:
    parameters = chain.case.declared(*HAZARD, "S_S", "C_C", "S_T", "S", "T_B", "T_C", "T_D")
    as_declared = as_supposition(
        [(claim, claim.value) for claim in parameters if claim.limit_state or claim.quantity == "S_T"]
    )
    states: list[LimitState | None] = [*chain.case.limit_states()] or [None]
    drawn = []
    for state in states:
        scope = Scope(state)
        supposition = as_declared if state else as_supposition([(claim, claim.value) for claim in parameters])
        corners = [value.nominal for name in ("T_B", "T_C", "T_D") for value in chain.values(name, scope)]
        periods = np.unique(np.round([*_PLOT_PERIODS, *(corner for corner in corners if 0 < corner < 4)], 3))
        declared, reference = (spectrum_of(chain, scope, each, periods) for each in (supposition, {}))
        if declared is not None and reference is not None:
            drawn.append(
                Spectrum(
                    limit_state=state,
                    periods=periods.tolist(),
                    declared=np.round(declared, 4).tolist(),
                    reference=np.round(reference, 4).tolist(),
                )
            )
    return drawn
