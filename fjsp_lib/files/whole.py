"""Files are written whole or not at all."""

import os
import secrets
import shutil
from pathlib import Path

from fjsp_lib.errors import InputError

PathLike = str | os.PathLike[str]


def as_path(path: PathLike) -> Path:
    """A path as it was typed, with `~` standing for the home folder."""
    if not isinstance(path, str | os.PathLike) or not str(path).strip() or "\0" in str(path):
        raise InputError(f"Expected the path of a file, not {path!r:.80}.")
    return Path(os.path.expanduser(path))


def check_writable(path: PathLike) -> Path:
    """Refuse a path that can't be written, so that no long run is spent on it."""
    target = as_path(path)
    try:
        if target.is_dir():
            raise InputError(f"Can't write {target}: it is a folder.")
        if not target.parent.is_dir():
            raise InputError(f"Can't write {target}: there is no folder {target.parent}.")
        if target.exists() and not target.is_file():
            raise InputError(f"Can't write {target}: it is not an ordinary file.")
        if target.exists() and not os.access(target, os.W_OK):
            raise InputError(f"Can't write {target}: it is read-only.")
        trial = _beside(target.resolve())
        trial.touch(exist_ok=False)
        trial.unlink()
    except OSError as error:
        raise InputError(f"Can't write {target}: {error.strerror}.") from None
    return target


def write_whole(path: PathLike, content: str | bytes) -> Path:
    """Write bytes, or text as UTF-8. If anything fails, what was at the path stays as it was."""
    target = check_writable(path)
    real = target.resolve()  # a link stays a link
    draft = _beside(real)
    try:
        with draft.open("xb") as file:
            file.write(content.encode(errors="replace") if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        if real.exists():
            shutil.copymode(real, draft)
        os.replace(draft, real)
    except OSError as error:
        hint = " Is it open in another program?" if isinstance(error, PermissionError) else ""
        raise InputError(f"Can't write {target}: {error.strerror}.{hint}") from None
    finally:
        draft.unlink(missing_ok=True)
    return target


def _beside(target: Path) -> Path:
    return target.with_name(f".{target.name[:40]}.{secrets.token_hex(4)}.part")
