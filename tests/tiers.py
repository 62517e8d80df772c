"""Writes ELAN files, and shows what was read from glossed ones."""

from xml.sax.saxutils import escape

from harrisgui.corpus.readers.source_files import read_sources

ONE, PARTS, TIMED, OWN = "one", "parts", "timed", "own"
CONSTRAINTS = {
    ONE: "Symbolic_Association",
    PARTS: "Symbolic_Subdivision",
    TIMED: "Time_Subdivision",
    "harrisgui-item": "Symbolic_Association",
    "harrisgui-word": "Symbolic_Subdivision",
    "harrisgui-morph": "Symbolic_Subdivision",
}


def eaf(*tiers):
    """A tier is its name, its parent, its type, its values for each annotation of the parent with
    bars between parts, and perhaps attributes. For a tier with no parent, a number in the parent's
    place moves its times. The slots inside a time subdivision have no value."""
    xml, slots, made = "", [], {}

    def slot(time=None):
        value = "" if time is None else f' TIME_VALUE="{time}"'
        slots.append(f'<TIME_SLOT TIME_SLOT_ID="t{len(slots)}"{value}/>')
        return f"t{len(slots) - 1}"

    for name, parent, kind, groups, *more in tiers:
        above = f' PARENT_REF="{parent}"' * (kind != OWN)
        xml += f'<TIER TIER_ID="{name}" LINGUISTIC_TYPE_REF="{kind}"{above} {"".join(more)}>'
        if kind == OWN:
            starts = (3000 * at + parent for at in range(len(groups)))
            owners = [("", slot(each), slot(each + 2000)) for each in starts]
        else:
            owners = made[parent]
        own = made[name] = []
        for (owner, start, end), group in zip(owners, groups, strict=True):
            values = [] if group is None else group.split("|")
            bounds = [start, *(slot() if kind == TIMED else start for _ in values[1:]), end]
            for at, value in enumerate(values):
                tag, links = "REF", f'ANNOTATION_REF="{owner}"'
                links += f' PREVIOUS_ANNOTATION="{own[-1][0]}"' if at else ""
                if kind in (OWN, TIMED):
                    tag = "ALIGNABLE"
                    links = f'TIME_SLOT_REF1="{bounds[at]}" TIME_SLOT_REF2="{bounds[at + 1]}"'
                own.append((f"a{len(made)}.{len(own)}", *bounds[at : at + 2]))
                xml += f'<ANNOTATION><{tag}_ANNOTATION ANNOTATION_ID="{own[-1][0]}" {links}>'
                xml += f"<ANNOTATION_VALUE>{escape(value)}</ANNOTATION_VALUE>"
                xml += f"</{tag}_ANNOTATION></ANNOTATION>"
        xml += "</TIER>"
    for kind, constraint in CONSTRAINTS.items():
        xml += f'<LINGUISTIC_TYPE LINGUISTIC_TYPE_ID="{kind}" CONSTRAINTS="{constraint}"/>'
    times = f"<TIME_ORDER>{''.join(slots)}</TIME_ORDER>"
    return f"<ANNOTATION_DOCUMENT>{times}{xml}</ANNOTATION_DOCUMENT>"


def analyses(file):
    return [
        (word.form, *(word.analysis.lines if word.analysis else ()))
        for sentence in file.sentences
        for word in sentence.words
    ]


def roles_in(path, **options):
    return {name: str(role) for name, role in read_sources([path], **options).roles.roles.items()}
