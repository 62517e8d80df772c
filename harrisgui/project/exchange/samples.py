"""The sample texts."""

from dataclasses import dataclass
from pathlib import Path

from harrisgui.corpus.readers.source_files import read_sources
from harrisgui.project.analyses.glosses.steps import import_glossed, waiting_files
from harrisgui.project.store.project import Project
from harrisgui.project.store.settings import detect_settings
from harrisgui.runtime.files import PROJECT_SUFFIX, make_folder, resource, user_folder


@dataclass(frozen=True)
class Sample:
    language_name: str
    subject: str
    taste: str  # a few characters for its card


SAMPLES = {
    "zh": Sample("Mandarin", "A year of tea in a mountain village", "茶叶"),
    "de": Sample("German", "A railway through a mountain valley", "Bahnhof"),
    "en": Sample("English", "Bees and their keepers", "Beehive"),
    "tr": Sample("Turkish", "Four translated tales, one of them glossed", "ev-ler-de"),
}


def open_sample(language: str, folder: Path | None = None, reviewer: str = "") -> Project:
    """The user's own project for a sample, made the first time that it is asked for."""
    name = f"{SAMPLES[language].language_name} sample{PROJECT_SUFFIX}"
    path = (folder or user_folder("data")) / name
    if path.exists():
        return Project.open(path, reviewer)
    make_folder(path.parent)
    documents = read_sources([resource("samples", f"{language}.txt")]).documents
    settings = detect_settings(documents[0].text).changed(language=language)
    project = Project.create(path, documents, settings, reviewer)
    glossed = waiting_files(project.lexicon)
    return project.decide(import_glossed(project, glossed)) if glossed else project
