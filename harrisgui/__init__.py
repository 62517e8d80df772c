"""A workbench that turns a raw corpus into a reviewed lexicon.

The commands, the project file and `harrisgui.api` are public. Every other module is private.
"""

__version__ = "0.1.0"
