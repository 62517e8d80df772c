"""The stems that the user's analyses give to words."""

from harrisgui.corpus.interlinear.glossed import Morph
from harrisgui.corpus.text import fold
from harrisgui.engine.headwords.answers import Stem
from harrisgui.lexicon.model.articles import article_of
from harrisgui.lexicon.model.morph_types import WORD
from harrisgui.project.analyses.glosses.approved import APPROVED
from harrisgui.project.analyses.glosses.cuts import as_morphs, decided_cuts
from harrisgui.project.store.results import Inputs


def decided_stems(inputs: Inputs) -> dict[str, Stem]:
    """By form, for the words that are cut or glossed. A compound's stems count as one."""
    approved = inputs.result(APPROVED)
    entries, stems = approved.entries, {}

    def stem_of(morphs: tuple[Morph, ...]) -> Stem | None:
        own = [each for each in morphs if each.is_stem and each.bare]
        found = [(entries.find(each) or (None,))[0] for each in own]
        keys = [e.id if e else fold(morph.bare) for e, morph in zip(found, own, strict=True)]
        entry = found[0] if len(found) == 1 else None
        if not entry:
            return Stem(" ".join(keys), fold(own[0].bare) * (len(own) == 1)) if own else None
        citation = article_of(entry).citation
        return Stem(entry.id, citation or entry.form, bool(citation) or entry.morph_type == WORD)

    for form, cut in decided_cuts(inputs.lexicon, fold).items():
        if stem := stem_of(as_morphs(cut, entries)):
            stems[form] = stem
    for form, (_, analysis) in approved.by_form.items():
        if (analysis.is_glossed or form not in stems) and (stem := stem_of(analysis.morphs)):
            stems[form] = stem
    return stems
