"""Words whose analyses have one stem start in one group, unless an answer parts them."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from harrisgui.engine.headwords.answers import Answers, Stem
from harrisgui.engine.headwords.vocabulary import Vocabulary
from harrisgui.runtime.arrays import Ints


def words_by_stem(words: Vocabulary, stems: Mapping[str, Stem]) -> dict[Stem, list[int]]:
    """A stem that also stands alone, and has no analysis there, is among its own words."""
    numbered = {n: stem for form, stem in stems.items() if (n := words.number(form)) is not None}
    for stem in sorted(set(numbered.values())):
        if stem.form and (alone := words.number(stem.form)) is not None:
            numbered.setdefault(alone, stem)
    found = defaultdict(list)
    for word, stem in sorted(numbered.items()):
        found[stem].append(word)
    return found


def seeded(seeds: Ints, kin: Mapping[Stem, list[int]], answers: Answers) -> Ints:
    """They join the headword that most of them were given, if any was."""
    seeds, parted = seeds.copy(), {*answers.refused}
    for own in kin.values():
        given = Counter(each for each in answers.named[own].tolist() if each >= 0)
        if free := [word for word in own if answers.named[word] < 0 and word not in parted]:
            seeds[free] = given.most_common(1)[0][0] if given else seeds[free[0]]
    return seeds


def cited_by_stems(
    names: list[str],
    groups: Ints,
    kin: Mapping[Stem, list[int]],
    answers: Answers,
    words: Vocabulary,
) -> list[str]:
    """A group with no headword from the user is named after its stem, if no other group is."""
    names, taken = list(names), set(map(words.key, names))
    named = set(groups[answers.named >= 0].tolist())
    for stem, own in sorted(kin.items(), key=lambda each: -int(words.counts[each[1]].sum())):
        free = [word for word in own if word not in answers.refused]
        if not (free and stem.form) or (group := int(groups[free[0]])) in named:
            continue
        key, alone = words.key(stem.form), words.number(stem.form)
        is_refused = any(key in answers.refused.get(word, ()) for word in own)
        if alone is not None and groups[alone] == group and not is_refused:
            names[group] = words.form(alone)
        elif alone is None and stem.is_citable and key not in taken and not is_refused:
            names[group] = stem.form
            taken.add(key)
        else:
            continue
        named.add(group)
    return names
