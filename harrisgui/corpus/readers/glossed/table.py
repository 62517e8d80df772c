"""A table with a glossed sentence in each row, whose columns are judged as tiers are."""

from collections.abc import Mapping, Sequence

from harrisgui.corpus.interlinear.glossed import Field, GlossedText, Sentence
from harrisgui.corpus.interlinear.leipzig import Misaligned
from harrisgui.corpus.readers.choices import Choices
from harrisgui.corpus.readers.content import Content, text_of
from harrisgui.corpus.readers.files.tables import column_name
from harrisgui.corpus.readers.formats.rows import Columns, cell
from harrisgui.corpus.readers.glossed.baseline import baseline, is_left_open
from harrisgui.corpus.readers.glossed.judging import Held, judged
from harrisgui.corpus.readers.glossed.languages import keyed, translated, with_languages
from harrisgui.corpus.readers.glossed.spelling import unsegmented
from harrisgui.corpus.readers.glossed.tiers import OF_MORPHS, OF_WORDS, told_problems, words_of
from harrisgui.corpus.readers.lines import gathered
from harrisgui.corpus.readers.roles import (
    GLOSS,
    MORPHS,
    NOTE,
    TEXT,
    TRANSLATION,
    WORDS,
    Role,
    kind_of,
)

Body = Sequence[tuple[int, Sequence[str]]]  # each row with its line
_SAMPLE = 2_000  # rows


def read_glossed_rows(
    names: Sequence[str], body: Body, likeliest: str, wanted: Sequence[str], choices: Choices
) -> Content | None:
    """None if it holds no glossed sentences, and the user has given no column a role."""
    told, sample = choices.roles_of(names), body[:: len(body) // _SAMPLE + 1]
    if not told and "form" in map(column_name, names):  # a lexicon's
        return None
    tiers = [
        Held(name, {line: [own] for line, row in sample if (own := cell(row, at))})
        for at, name in enumerate(names)
    ]
    text, is_made = tiers[names.index(likeliest)], False
    if is_left_open(wanted, told):
        text, is_made = baseline(text, [each for each in tiers if each is not text], told)
    at = tiers.index(text)
    given = {names.index(name): role.kind for name, role in told.items()}
    columns = Columns(names, [row for _, row in body], [at], given)
    fixed = {names[n]: Role(kind) for n, kind in columns.kinds.items()}
    fixed |= {name: role for name, role in told.items() if role.kind != TEXT}
    fixed |= {text.name: Role(MORPHS)} if is_made else {}
    others = [each for each in tiers if is_made or each is not text]
    kinds = judged(text.unsegmented() if is_made else text, others, fixed)
    kinds = {name: kinds.get(name, TEXT) for name in names}
    if not told and not _are_glossed_sentences(tiers, kinds):
        return None
    roles, main = with_languages(tiers, kinds, told, choices)
    keys = keyed(roles, names, main)
    keys = {k: name for k, name in keys.items() if kind_of(k) in (WORDS, *OF_MORPHS, *OF_WORDS)}

    def said(row: Sequence[str]) -> str:
        return text_of([unsegmented([cell(row, at)]) if is_made else cell(row, at)])

    def sentence(line: int, row: Sequence[str]) -> Sentence:
        cells = {name: cell(row, n) for n, name in enumerate(names)}
        problems: list[str] = []
        try:
            lines = {key: text_of([cells[name]]) for key, name in keys.items()}
            words = words_of(lines | {TEXT: said(row)}, problems)
        except Misaligned as error:
            words, problems = [], [str(error)]
        notes = (name for name in names if kinds[name] == NOTE or (problems and name in under))
        return columns.sentence(row, at)._replace(
            text=said(row),
            words=tuple(words),
            fields=tuple(Field(name, "", text_of([cells[name]])) for name in notes if cells[name]),
            problem=told_problems(f"line {line:,}", problems),
        )

    def texts() -> list[GlossedText]:
        own = tuple(sentence(*each) for each in rows)
        whole = gathered(GlossedText("", own, language=roles[text.name].language))
        sentences = (
            translated(each, [(tag, text_of([cell(row, n)])) for n, tag in free], main)
            for each, (_, row) in zip(whole.sentences, rows, strict=True)
        )
        return [whole._replace(sentences=tuple(sentences), gloss_language=main)]

    under, rows = set(keys.values()), [each for each in body if said(each[1])]
    free = [(n, roles[e].language) for n, e in enumerate(names) if kinds[e] == TRANSLATION]
    read = {name: name == text.name for name in names}
    return Content([("", "\n".join(said(row) for _, row in rows))], read, (), texts, roles, told)


def _are_glossed_sentences(tiers: Sequence[Held], kinds: Mapping[str, str]) -> bool:
    """A list of words may have morphs and glosses too, and a list of phrases has meanings."""
    morphs, glosses = ([e for e in tiers if kinds[e.name] == kind] for kind in (MORPHS, GLOSS))
    if not glosses or not (morphs or glosses[0].has_labels):
        return False
    lines = (morphs or [each for each in tiers if kinds[each.name] == TEXT])[0].sample.values()
    return 2 * sum(" " in unsegmented([each]) for each in lines) >= len(lines)
