"""Make a page of a lesson: speaker notes go to the guide, and pictures into files."""

import base64
import hashlib
import json
import re
from pathlib import Path

from docutils import nodes
from myst_nb.sphinx_ import NbMetadataCollector
from sphinx.application import Sphinx
from sphinx.util.osutil import relative_uri

_INLINE_PICTURE = re.compile(r'(?<=src=")data:image/png;base64,([^"]+)')
_GUIDE_PAGE = re.compile(r"book/guide/(\d\d)")
_HEADING = re.compile(r"^#+ (.+)$", re.MULTILINE)
_FOLD = re.compile(r"</?details>|<summary>.*?</summary>")
_LINK_TO_A_FILE = re.compile(r"\]\((?=[\w./-]+\.(?:ipynb|md)[#)])")


def drop_speaker_notes(app: Sphinx, page: str, source: list[str]) -> None:
    if str(app.env.doc2path(page)).endswith(".ipynb"):
        notebook = json.loads(source[0])
        notebook["cells"] = [
            cell for cell in notebook["cells"] if "notes" not in cell["metadata"].get("tags", [])
        ]
        source[0] = json.dumps(notebook)


def add_speaker_notes_to_guide(app: Sphinx, page: str, source: list[str]) -> None:
    """The slides only hide the notes, so the lesson's page in the guide is where to read them."""
    if not (guide := _GUIDE_PAGE.fullmatch(page)):
        return
    for lesson in Path(app.srcdir, "notebooks").glob(f"{guide[1]}-*.ipynb"):
        app.env.note_dependency(str(lesson))
        source[0] += "\n\n## Speaker notes\n"
        heading = ""
        for cell in json.loads(lesson.read_text(encoding="utf-8"))["cells"]:
            text = "".join(cell["source"])
            if "notes" in cell["metadata"].get("tags", []):
                note = _LINK_TO_A_FILE.sub("](../../notebooks/", _FOLD.sub("", text)).strip()
                source[0] += f"\n**At “{heading}”**\n\n{note}\n"
            elif cell["cell_type"] == "markdown" and _HEADING.match(text):
                heading = _HEADING.match(text)[1]


def drop_widget_state(app: Sphinx, tree: nodes.document) -> None:
    """MyST-NB would put it into the page's head, where nothing reads it."""
    NbMetadataCollector.get_js_files(app.env, app.env.docname).pop("ipywidgets_state", None)


def move_pictures_to_files(app: Sphinx, tree: nodes.document, page: str) -> None:
    """A widget's frames run to megabytes, and the text should not have to wait for them."""

    def save(match: re.Match[str]) -> str:
        picture = base64.b64decode(match[1])
        name = f"_images/{hashlib.sha256(picture).hexdigest()[:16]}.png"
        file = Path(app.outdir, name)
        file.parent.mkdir(exist_ok=True, parents=True)
        file.write_bytes(picture)
        return relative_uri(app.builder.get_target_uri(page), name)

    for raw in list(tree.findall(nodes.raw)):
        raw[:] = [nodes.Text(_INLINE_PICTURE.sub(save, raw.astext()))]


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", drop_speaker_notes)
    app.connect("source-read", add_speaker_notes_to_guide)
    app.connect("doctree-read", drop_widget_state)
    app.connect("doctree-resolved", move_pictures_to_files)
    return {"parallel_read_safe": True}
