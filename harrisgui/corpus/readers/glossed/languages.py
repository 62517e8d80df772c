"""Tells which language each tier of glosses or translations is in, and which is the main one."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from harrisgui.corpus.interlinear.glossed import Field, Sentence
from harrisgui.corpus.readers.choices import Choices
from harrisgui.corpus.readers.glossed.judging import Held
from harrisgui.corpus.readers.glossed.spelling import letters
from harrisgui.corpus.readers.roles import (
    GLOSS,
    IN_A_LANGUAGE,
    NATIONAL,
    REGIONAL,
    TEXT,
    TRANSLATION,
    WORD_GLOSS,
    Role,
    item_role,
    toolbox_language,
)
from harrisgui.corpus.readers.transcription import translation_language
from harrisgui.corpus.writing.languages import language_code
from harrisgui.runtime.patterns import pattern_of

_STEM = pattern_of(r"(?<!\p{L})\p{L}\p{Ll}{2,3}|\p{Lo}")
_SHARED = 0.3  # of the meanings in a line's glosses, which recur in its translation
_GLOSSES = (GLOSS, WORD_GLOSS)


def with_languages(
    tiers: Sequence[Held], kinds: Mapping[str, str], told: Mapping[str, Role], choices: Choices
) -> tuple[dict[str, Role], str]:
    """Each tier's role, and the main language. Where tiers are equal, the first is the main one."""
    tiers = [each for each in tiers if kinds[each.name] in IN_A_LANGUAGE]
    known = _evident(tiers, kinds, told, choices)
    glosses = [each for each in tiers if kinds[each.name] in _GLOSSES]
    glosses.sort(key=lambda each: kinds[each.name] != GLOSS)
    translations = [each for each in tiers if kinds[each.name] == TRANSLATION]
    custom = {each: toolbox_language(each.plain_name) for each in glosses + translations}
    groups = _in_one_language(glosses, translations, custom, known)
    stated = {each: next(filter(None, map(known.get, groups[each])), "") for each in custom}
    found = {
        each: known[each] or stated[each] or next(filter(None, map(custom.get, groups[each])), "")
        for each in custom
    }
    leading, asked = glosses or translations, choices.gloss_language
    if asked and not any(_is_same(found[each], asked) for each in leading):
        # It can only be that of a tier whose language is in doubt.
        order = [NATIONAL] * (not _is_same(asked, "en")) + ["", "en"]
        doubtful = (e for tag in order for e in leading if found[e] == tag and not stated[e])
        if meant := next(doubtful, None):
            found |= {each: asked for each in groups[meant] if not known[each]}
    first = sorted(leading, key=lambda each: found[each].startswith("qaa-x"))
    main = next((each for each in leading if asked and _is_same(found[each], asked)), None)
    main = main or next(iter(first), None)
    tag_of_main = found[main] if main else ""
    for each in custom:  # an unknown language passes for the main one, unless another tier has that
        alike = [e for e in custom if (e.family, kinds[e.name]) == (each.family, kinds[each.name])]
        holder = next((e for tag in (tag_of_main, "") for e in alike if found[e] == tag), each)
        if not found[each] and holder is not each:
            tag = "".join(filter(str.isascii, letters(each.plain_name)))[-8:] or "other"
            found |= {own: f"qaa-x-{tag}" for own in groups[each] if not found[own]}
    languages = {each.name: tag for each, tag in (known | found).items()}
    roles = {name: Role(kind, languages.get(name, "")) for name, kind in kinds.items()}
    return roles, tag_of_main


def _evident(
    tiers: Sequence[Held], kinds: Mapping[str, str], told: Mapping[str, Role], choices: Choices
) -> dict[Held, str]:
    lines = defaultdict[str, list[str]](list)  # of all speakers, since one may say little
    for each in tiers:
        lines[each.plain_name] += each.sample.values()

    regional = [name for name in lines if toolbox_language(name) == REGIONAL]

    def language(tier: Held) -> str:
        item = item_role(tier.name)
        custom = toolbox_language(tier.plain_name)
        is_national = custom == NATIONAL
        is_translation = kinds[tier.name] == TRANSLATION
        held = translation_language(lines[tier.plain_name]) if is_translation else ""
        # \fr may be French, or the translation that goes with \gr.
        is_regional = custom == REGIONAL and (held or len(regional) > 1)
        return (
            told.get(tier.name, Role("")).language
            or (item.language if item else "")
            or tier.language
            or tier.named.language * (not is_regional)
            or choices.national_language * (is_national and kinds[tier.name] != TEXT)
            or held
        )

    return {each: language(each) for each in tiers}


def _in_one_language(
    glosses: Sequence[Held],
    translations: Sequence[Held],
    custom: Mapping[Held, str],
    known: Mapping[Held, str],
) -> dict[Held, list[Held]]:
    """For each tier, itself and then the others that seem to be in its language."""
    groups = {each: [each] for each in custom}

    def join(one: Held, other: Held) -> None:
        tags = {known[each] for each in groups[one] + groups[other]} - {""}
        if groups[one] is not groups[other] and len(tags) < 2:
            groups.update(dict.fromkeys(own := groups[one] + groups[other], own))

    first: dict[str, Held] = {}
    for each in custom:
        join(each, first.setdefault(each.plain_name, each))
        if custom[each] not in ("", "en"):
            join(each, first.setdefault(custom[each], each))
    for gloss in glosses:
        shares = {each: gloss.compared(each, _recurring) for each in translations}
        if shares and max(shares.values()) >= _SHARED:
            join(gloss, max(shares, key=shares.__getitem__))
    return {each: [each, *groups[each]] for each in custom}


def _recurring(glosses: str, translation: str) -> float:
    stems, prose = _STEM.findall(glosses), translation.lower()
    return sum(each.lower() in prose for each in stems) / max(len(stems), 1)


def _is_same(one: str, other: str) -> bool:
    is_private = one.startswith("qaa") or other.startswith("qaa")
    return one == other or (not is_private and language_code(one) == language_code(other))


def keyed(roles: Mapping[str, Role], names: Iterable[str], main: str) -> dict[str, str]:
    """The tier for each key of a cell: a role, with the language if it is not the main one."""
    found: dict[str, str] = {}
    names = sorted(names, key=lambda each: roles[each].language != main)
    has_morph_glosses = any(roles[each].kind == GLOSS for each in names)
    for name in names:
        kind, language = roles[name]
        is_further = kind in found or (
            kind == WORD_GLOSS and has_morph_glosses and language != main
        )
        if kind != TRANSLATION:
            found.setdefault(
                f"{kind}:{language or main}" if kind in _GLOSSES and is_further else kind, name
            )
    return found


def translated(sentence: Sentence, translations: Sequence[tuple[str, str]], main: str) -> Sentence:
    """`translations` are languages and texts. If none is in the main language, the first is shown
    in its place, and is kept under its own too."""
    fields = [Field("gls", language, text) for language, text in translations if text]
    own = next((e for tag in (main, "") for e in fields if _is_same(e.language, tag)), None)
    shown = own or next(iter(fields), None)
    further = (each for each in fields if each is not own)
    return sentence._replace(
        translation=shown.text if shown else "", fields=(*further, *sentence.fields)
    )
