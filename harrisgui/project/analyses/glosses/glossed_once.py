"""Morphs that were glossed in the lexicon itself, as the queue of morphs does. Each stands in the
words that the morph analysis finds it in, though the rest of such a word be unknown."""

from collections.abc import Callable, Sequence

from harrisgui.corpus.interlinear.glossed import Analysis, Morph
from harrisgui.engine.analogy.lessons import Morph as Piece
from harrisgui.engine.glosses.glosser import Guess
from harrisgui.lexicon.model.decisions import Question, Status
from harrisgui.lexicon.model.entries import Lexicon
from harrisgui.lexicon.storage.originals import is_imported
from harrisgui.project.analyses.morphs.analysis import Factorized
from harrisgui.project.review.morphs import may_be_stem, morphs_of, typed_pieces


def glossed_once(lexicon: Lexicon) -> set[Piece]:
    """Those that no approved word has yet. Once one has, the glosser learns where they belong."""
    return {
        piece
        for each in lexicon.entries.values()
        if each.gloss and Question.LINK not in each.more and each.status == Status.ACCEPTED
        if not is_imported(each)
        for piece in morphs_of(each) or [Piece(each.form, "stem")] * may_be_stem(each)
    }


class GlossedOnce:
    def __init__(
        self,
        pieces: set[Piece],
        factorized: Factorized,
        glossed: Callable[[Sequence[Morph]], tuple[Morph, ...]],
    ) -> None:
        self._pieces, self._factorized, self._glossed = pieces, factorized, glossed

    def kept(self, form: str, ranked: list[Guess]) -> list[Guess]:
        """A whole guess from known morphs stands: the cut may be wrong."""
        best, cut = ranked[0], self._factorized.pieces_of(form)
        if best.times or not (best.analysis.has_gaps or best.is_suggested):
            return ranked
        inventory, shown = self._factorized.inventory, best.analysis.morphs
        wanted = {each.form for each in self._pieces.intersection(inventory.typed(cut))}
        if wanted <= {each.bare for each in shown if each.gloss}:
            return ranked
        own = Analysis(self._glossed(typed_pieces(inventory, cut) or [Morph(min(wanted))]))
        return [Guess(own, 0, 0), *(each for each in ranked if each.analysis.lines != own.lines)]
