"""Keeps a glossed file in the project, in the place of its earlier version."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import count

from harrisgui.corpus.interlinear.editions import as_meant, changed_tiers
from harrisgui.corpus.interlinear.glossed import GlossedFile, Word
from harrisgui.corpus.interlinear.merging import compare_texts, merge_files
from harrisgui.lexicon.model.decisions import Question, Subject
from harrisgui.lexicon.model.glossed_files import (
    INTERLINEAR,
    Kept,
    Value,
    file_value,
    kept_files,
    read_file,
    taken_keys,
    unused_key,
)
from harrisgui.project.review.draft import Draft
from harrisgui.project.store.project import Project


class FileKeeper:
    def __init__(self, project: Project) -> None:
        self._project, self._keys = project, taken_keys(project.lexicon)
        kept = kept_files(project.lexicon)
        self._places = count(1 + max((each.imported for each in kept), default=0))
        self._by_digest = {each.digest: each for each in kept}
        self._by_name = defaultdict(list)
        for each in kept:
            self._by_name[each.name].append(each)
        self.imported_words: list[Word] = []  # of the files that this step brings

    def keep(
        self,
        draft: Draft,
        file: GlossedFile,
        is_import: bool = False,
        former_name: str = "",
        bind: Callable[[GlossedFile], GlossedFile] = lambda file: file,
    ) -> None:
        """Only what the file has changed since this reviewer last gave it is changed here, so a
        colleague's corrections stay. The glosses of a file that was imported once always are."""
        earlier = self.earlier(file, former_name)
        if earlier and len(earlier.documents) == len(file.texts) == 1 and earlier.documents[0]:
            text = file.texts[0]
            file = file._replace(
                texts=(text._replace(document=text.document or earlier.documents[0]),)
            )
        value = file_value(file := bind(file))
        if earlier and (meant := self._merged(earlier, file)) != file:
            file, value = meant, file_value(meant) | {"read": value}
        self._keys.add(key := earlier.key if earlier else unused_key(file.name, self._keys))
        subject, was_imported = Subject(INTERLINEAR, key), bool(earlier and earlier.imported)
        is_new = not earlier or value["digest"] != earlier.digest
        if is_new or (earlier and _documents(value) != _documents(earlier.value)):
            draft.answer_about(subject, Question.GLOSSED_FILE, value)
        if (is_import and not was_imported) or (is_new and was_imported):
            draft.answer_about(subject, Question.IMPORTED, next(self._places))
        if is_import or (is_new and was_imported):
            self.imported_words += file.analysed

    def earlier(self, file: GlossedFile, former_name: str = "") -> Kept | None:
        """Two texts in different folders may well have one name, and even the same lines."""
        documents = {text.document for text in file.texts} - {""}
        same = self._by_digest.get(file_value(file)["digest"])
        namesakes = [*self._by_name[file.name], *self._by_name[former_name]]
        for kept in [*filter(None, [same]), *namesakes]:
            if documents and any(kept.documents):
                if not documents.isdisjoint(kept.documents):
                    return kept
            elif kept is same or any(
                compare_texts(old, new).is_same_text
                for old in kept.file.texts
                for new in file.texts
            ):
                return kept
        return None

    def is_news(self, file: GlossedFile, former_name: str = "") -> bool:
        """Whether it says anything else than when it was last read."""
        earlier = self.earlier(file, former_name)
        return not earlier or _gist(read_file(self._base(earlier, file))) != _gist(file)

    def changes(
        self, file: GlossedFile, former_name: str = ""
    ) -> Iterator[tuple[str, int, str, str, str]]:
        """Each as by `changed_tiers`, after the UUID of its text."""
        if earlier := self.earlier(file, former_name):
            olds = {text.document: text for text in earlier.file.texts}
            for text in self._merged(earlier, file).texts:
                if old := olds.get(text.document):
                    yield from ((text.document, *each) for each in changed_tiers(old, text))

    def _merged(self, earlier: Kept, file: GlossedFile) -> GlossedFile:
        value = self._base(earlier, file)
        meant = as_meant(base := read_file(value), file)
        if value["digest"] == earlier.digest:
            return meant
        return merge_files(base, read_file(earlier.value), meant)

    def _base(self, earlier: Kept, file: GlossedFile) -> Value:
        """Of the versions that were given before, the one that this is most like."""
        given = self._project.earlier_versions(
            Subject(INTERLINEAR, earlier.key), Question.GLOSSED_FILE
        )
        versions: list[Value] = [each.get("read", each) for each in given if each]
        if len(versions) < 2:
            return next(iter(versions), earlier.value)
        own = set(_gist(file))
        return min(
            versions, key=lambda value: len(own.symmetric_difference(_gist(read_file(value))))
        )


def _documents(value: Value) -> list[str]:
    return [text.get("document", "") for text in value["texts"]]


def _gist(file: GlossedFile) -> list[object]:
    """All that a user sees of it, a sentence or a word at a time."""
    said: list[object] = []
    for sentence in file.sentences:
        others = [field.text for field in sentence.fields if field.kind == "gls"]
        said.append(
            (sentence.text, sentence.translation, sentence.speaker, sentence.times, *others)
        )
        said += [
            (
                sentence.text,
                at,
                word.analysis.lines,
                word.is_guess,
                word.beneath and word.beneath.lines,
            )
            for at, word in enumerate(sentence.words)
            if word.analysis
        ]
    return said
