"""A project's settings, and their flat form in its file."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from typing import Any

from harrisgui.corpus.text import normalize
from harrisgui.corpus.writing.alphabets import Alphabet
from harrisgui.corpus.writing.languages import has_dotless_i
from harrisgui.corpus.writing.orthography import NUMBERS, SPACINGS, UNITS, Orthography
from harrisgui.corpus.writing.roles import SETTING_OF, characters_in
from harrisgui.corpus.writing.scripts import Class, main_class, sample
from harrisgui.corpus.writing.spacing import has_word_spaces
from harrisgui.corpus.writing.spellings import contrasts_in, strays_in
from harrisgui.engine.analogy import morphs
from harrisgui.engine.compounds.clouet_daille import RULE_SETS, WEIGHTINGS, Ingredients
from harrisgui.engine.function_words import labelling
from harrisgui.engine.segmentation.candidates import RANKINGS
from harrisgui.engine.segmentation.methods import METHODS
from harrisgui.engine.segmentation.settings import RULES, SegmentationSettings
from harrisgui.engine.word_classes import classes
from harrisgui.lexicon.model.decisions import SETTINGS, Decision, Step
from harrisgui.lexicon.model.entries import Lexicon

_PARTS = ("orthography", "segmentation", "ingredients")
COMPOUND_METHODS = {"default": "Default method", "clouet-daille": "Loginova Clouet & Daille"}
_CHOICES: dict[str, Mapping[str, object]] = {
    "spacing": SPACINGS,
    "unit": UNITS,
    "numbers": NUMBERS,
    "method": METHODS,
    "rule": RULES,
    "ranking": RANKINGS,
    "morph_method": morphs.METHODS,
    "compound_method": COMPOUND_METHODS,
    "rule_set": RULE_SETS,
    "weighting": WEIGHTINGS,
    "label_method": labelling.METHODS,
    "class_method": classes.METHODS,
}


@dataclass(frozen=True)
class Settings:
    orthography: Orthography = field(default_factory=Orthography)
    segmentation: SegmentationSettings = field(default_factory=SegmentationSettings)
    language: str = ""
    writing_system: str = ""  # the language's tag in the user's dictionary, where it is another
    gloss_language: str = ""
    alphabet: str = ""  # the user's own, which takes the place of the language's
    label_method: str = "default"
    class_method: str = "default"
    class_count: int = 50
    ranking: str = "default"  # that the cut-off is in
    cut_off: int = 0  # how many candidates the Words queue shows; 0 is all
    morph_method: str = "default"
    threshold: float | None = None  # of a cut between morphs; None follows the decisions
    search_dictionary: bool = False  # for analogies, beside the corpus's words
    search_own_words: bool = False
    compound_method: str = "default"
    ingredients: Ingredients = field(default_factory=Ingredients)

    @property
    def collation(self) -> Alphabet:
        return Alphabet(self.alphabet, self.writing_system or self.language)

    def flat(self) -> dict[str, Any]:
        values = asdict(self)
        for part in _PARTS:
            values |= values.pop(part)
        del values["dotless_i"]  # the language says it
        return values

    def changed(self, **values: Any) -> "Settings":
        """Take values by their flat names. Names and choices that are unknown here are ignored."""
        values = {
            name: value
            for name, value in values.items()
            if name not in _CHOICES or value in _CHOICES[name]
        }
        if "multigraphs" in values:
            values["multigraphs"] = tuple(map(normalize, filter(None, values["multigraphs"])))
        if "left_out" in values:
            values["left_out"] = tuple(map(normalize, filter(None, values["left_out"])))
        for name in values.keys() & SETTING_OF.values():
            values[name] = characters_in(normalize(values[name]))
        if "language" in values:
            values["dotless_i"] = has_dotless_i(values["language"])

        def own(part: Any) -> Any:
            names = values.keys() & {each.name for each in fields(part)}
            return replace(part, **{name: values[name] for name in names})

        settings: Settings = own(self)
        return replace(settings, **{part: own(getattr(self, part)) for part in _PARTS})


def detect_settings(text: str) -> Settings:
    spacing, passage = "spaced" if has_word_spaces(text) else "unspaced", sample(text)
    strays = strays_in(passage) if main_class(text) == Class.ALPHABETIC else ""
    return Settings(Orthography(spacing, distinct_letters=contrasts_in(passage), ignored=strays))


def settings_of(lexicon: Lexicon) -> Settings:
    answers = lexicon.answers.get(SETTINGS, {})
    return Settings().changed(**{name: answer.value for name, answer in answers.items()})


def settings_step(new: Settings, old: Settings | None = None) -> Step:
    earlier = old.flat() if old else {}
    changes = {name: value for name, value in new.flat().items() if earlier.get(name) != value}
    names = ", ".join(changes).replace("_", " ") if len(changes) <= 2 else "the settings"
    return Step(f"change {names}", [Decision(SETTINGS, *change) for change in changes.items()])
