import datetime

from sismacheck.ruling import Flagged, Message, Outcomes, Passed, Review, Skipped, rule

IN_FORCE = datetime.date(2018, 3, 22)
SUPERSEDED = Message(
    "La relazione è datata {date}, dopo l'entrata in vigore delle NTC 2018, ma segue le NTC 2008.",
    "The report is dated {date}, after NTC 2018 came into force, but follows NTC 2008.",
)
UNDATED = Message(
    "la data o l'edizione della relazione non è stata trovata", "the report's date or edition was not found"
)


@rule("EDI001", "D.M. 17/01/2018, art. 2", "warning", subject="document")
def superseded_edition(review: Review) -> Outcomes:
    """NTC 2008 is used in a report dated after 22/03/2018.

    ## What it checks
    NTC 2018 has been in force since 22 March 2018. Works under way, and designs commissioned or filed before then,
    may still follow NTC 2008, so this only warns.

    ## How to mend it
    State why NTC 2008 still applies, or update the report to NTC 2018.
    ---
    Sono applicate le NTC 2008 in una relazione successiva al 22/03/2018.

    ## Che cosa controlla
    Le NTC 2018 sono in vigore dal 22 marzo 2018. Le opere in corso e i progetti affidati o depositati prima possono
    ancora seguire le NTC 2008, perciò è solo un avviso.

    ## Come correggere
    Indicare perché si applicano ancora le NTC 2008, o aggiornare la relazione alle NTC 2018.
    """
    report = review.report
    if report.edition == "NTC2018":
        yield Passed()
    elif report.edition is None or report.date is None or report.date_source is None:
        yield Skipped(UNDATED())
    elif report.date <= IN_FORCE:
        yield Passed()
    else:
        sources = [report.date_source, *filter(None, [report.edition_source])]
        yield Flagged(SUPERSEDED(date=report.date_source.text), expected="NTC2018", quantity="edition", sources=sources)
