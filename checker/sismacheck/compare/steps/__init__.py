"""The norm's chain as data: for each quantity, its inputs, its lawful readings and its own slips."""

from sismacheck.compare.steps import geotechnics, ground, hazard, ordinates, period, spectrum, statics
from sismacheck.compare.ways import Step

STEPS: dict[str, Step] = {
    **period.STEPS,
    **hazard.STEPS,
    **ground.STEPS,
    **spectrum.STEPS,
    **ordinates.STEPS,
    **geotechnics.STEPS,
    **statics.STEPS,
}
