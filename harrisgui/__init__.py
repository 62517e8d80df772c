"""A workbench that turns a raw corpus into a reviewed lexicon.

The commands and the project file are the public interface. Every module is private.
"""

__version__ = "0.1.0"
