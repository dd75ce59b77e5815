from sismacheck.compare.building import out_of_range
from sismacheck.compare.intervals import number_of
from sismacheck.compare.slips import Cause
from sismacheck.compare.wording import name_of, place_of, with_unit
from sismacheck.ntc.hazard import GRID_RANGES
from sismacheck.quantities import HAZARD
from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, rule

OUTSIDE = Message(
    "{name}{place} = {value} è fuori dai valori del reticolo nazionale (da {low} a {high}).",
    "{name}{place} = {value} is outside the national grid's values ({low} to {high}).",
)
OTHER_UNIT = Message("il valore sarebbe plausibile in g/10 o in m/s²", "the value would be plausible in g/10 or m/s²")


@rule("HAZ002", "§3.2; D.M. 14/01/2008, Allegato B")
def hazard_out_of_range(review: Review) -> Outcomes:
    """A hazard parameter is outside the range of the national grid.

    ## What it checks
    Where a_g, F_0 and T_C* cannot be compared with the grid, they must at least lie within the values that it
    takes.

    ## How to mend it
    Check the value and its unit: Allegato B gives a_g in g/10.
    ---
    Un parametro di pericolosità è esterno all'intervallo dei valori del reticolo nazionale.

    ## Che cosa controlla
    Quando a_g, F_0 e T_C* non si possono confrontare con il reticolo, devono almeno rientrare tra i valori che esso
    assume.

    ## Come correggere
    Controllare il valore e la sua unità: l'Allegato B dà a_g in g/10.
    """
    wrong = out_of_range(review.chain)
    if not wrong:
        if review.declared(*HAZARD):
            yield Passed()
        return
    first = wrong[0]
    lowest, highest = GRID_RANGES[first.quantity]
    in_tenths = first.quantity == "a_g" and lowest <= number_of(first) / 10 <= highest
    yield Flagged(
        OUTSIDE(
            name=name_of(first), place=place_of([first]), value=with_unit(first.value, first), low=lowest, high=highest
        ),
        wrong,
        cause=Cause("tenths_of_g", text=OTHER_UNIT()) if in_tenths else None,
    )
