"""What a column holds, told from its header."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from fjsp_lib.files.numbers import UNITS, tidy

# Where two columns claim a role, the one from the earlier group has it.
_WORDS = {
    "job": (
        "job jobs j 工件 作业 auftrag trabajo travail tarefa lavoro работа 작업 ジョブ",
        "lot batch workpiece part product item workorder 产品 零件 批次 订单 pieza piece деталь",
        "order commande pedido",
    ),
    "operation": (
        "operation operations op ops o oper 工序 操作 工程 arbeitsgang vorgang operacion operacao "
        "operazione операция 공정",
        "step task stage process activity 步骤 schritt etape tache tarea",
    ),
    "machine": (
        "machine machines m mc mach 机器 设备 机床 機器 機械 "
        "maschine maquina macchina станок машина 기계",
        "resource workstation station workcenter workcentre equipment",
    ),
    "time": (
        "time times duration dur pt processing 时间 加工时间 工时 時間 加工時間 zeit dauer "
        "bearbeitungszeit temps duree tiempo duracion tempo duracao durata время 시간",
    ),
    "power": ("power powers 功率 加工功率 電力 leistung puissance potencia potenza мощность 전력",),
    "standby": (
        "standby idle idling noload 待机功率 空载功率 空闲功率 待机 空载 "
        "leerlauf leerlaufleistung veille",
    ),
}
_ROLE = {
    word: (role, rank)
    for role, groups in _WORDS.items()
    for rank, words in enumerate(groups)
    for word in words.split()
}
_NUMBERING = {"id", "no", "nr", "num", "number", "index", "idx", "code", "n", "号"}
_SEQUENCE = {"sequence", "seq", "position", "operationsequence", "operationorder", "顺序"}
_QUALIFIERS = set(
    "processing process proc production working work operating operation op running run "  # noqa: SIM905
    "machining machine active rated cutting p consumption draw energy rate".split()
)
_OTHER_DATA = re.compile(
    r"\b(due|deadline|release|arrival|priority|weight|quantity|qty|size|demand|amount|count|cost|"
    r"price|setup|set up|transport\w*|total|sum|min|max|minimum|maximum|average|mean|notes?|"
    r"comments?|remarks?|description|date|start|end|finish|energy|customer|row)\b|备注|交货|数量|合计"
)


class Header(NamedTuple):
    """A header's role ("" if it has none), its text without the unit, and that unit."""

    role: str
    name: str
    unit: str = ""
    rank: int = 0
    numbering: bool = False  # "job number" or "machine id", which may stand beside a name


@lru_cache(maxsize=4096)
def read_header(text: str) -> Header:
    """Understand one header.

    >>> read_header("Processing time (mins)")[:3]
    ('time', 'Processing time', 'min')
    >>> read_header("P_idle").role, read_header("M1").role
    ('standby', '')
    """
    name, unit = _without_unit(text[:200])
    words = words_of(name)
    numbering = bool(_NUMBERING & set(words))
    core = [word for word in words if word not in _NUMBERING | {"name"}]
    if (joined := "".join(core)) in _SEQUENCE:
        return Header("operation", name, numbering=True)
    for suffix in ("id", "no", "number", "name") if joined not in _ROLE else ():
        if joined.removesuffix(suffix) in _ROLE and len(joined) > len(suffix) + 1:
            joined, numbering = joined.removesuffix(suffix), suffix != "name"
    if "".join(words) == "noloadpower" or (role := _measured(core, joined, unit)) == "standby":
        return Header("standby", name, unit)
    if joined in _ROLE:
        role, rank = _ROLE[joined]
        if role in ("time", "power") or not unit:
            return Header(role, name, unit, rank, numbering)
    if joined in UNITS and len(joined) > 1:  # a header that is only a unit
        return Header("power" if "W" in UNITS[joined] else "time", name, UNITS[joined], rank=1)
    if joined == "unnamed" or re.fullmatch(r"unnamed\d+", joined):
        return Header("", "")
    if role or (words and not core):
        return Header(role or "ignore", name, unit)
    return Header("", name, unit)


def _measured(core: list[str], joined: str, unit: str) -> str:
    """The role of a header like "machine idle power", in which every word must be one we know."""
    if re.fullmatch(r"(proc|process|processing|operation|op|run)times?", joined):
        return "time"
    if re.fullmatch(r"(standby|idle)power", joined):
        return "standby"
    roles = {_ROLE.get(word, ("?", 0))[0] for word in core if word not in _QUALIFIERS}
    if roles in ({"standby"}, {"standby", "power"}) and (not unit or "W" in unit):
        return "standby"
    if roles in ({"time"}, {"power"}):
        return roles.pop()
    return "power" if not roles and "W" in unit else ""


def words_of(text: str) -> list[str]:
    """The words of a header or a title, in lower case and without accents."""
    text = tidy(re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|ID$)", " ", text))
    text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))
    text = re.sub("(编号|序号|号)$", " 号", unicodedata.normalize("NFC", text)).removesuffix("名称")
    return re.findall(r"[^\W_]+", text.replace("stand-by", "standby"))


def role_of_word(word: str) -> str:
    """The role that a single word names, or ""."""
    return _ROLE.get(word, ("", 0))[0]


def topic(title: str) -> str:
    """Whether a title speaks of "standby", "power", "time" or "other" data, or "" of none."""
    words = words_of(title)
    roles = {role_of_word(word) for word in words} | {read_header(title).role}
    if "功率" in title:
        roles.add("power")
    if "power" not in roles and is_other_data(title):
        return "other"
    return next((role for role in ("standby", "power", "time") if role in roles), "")


def is_other_data(text: str) -> bool:
    """Whether a header names something that a shop has no use for, such as a due date."""
    return bool(_OTHER_DATA.search(" ".join(words_of(text))))


def _plain_unit(brackets: re.Match[str]) -> str:
    """Shorten (k W) to (kW), and (min/piece) to (min). Brackets that hold no unit stay."""
    unit = re.sub(r"\s+|(/|\bper\b)\s*(pcs?|piece|part|job|op|operation|件)\.?$", "", brackets[1])
    return f"({unit})" if tidy(unit) in UNITS else brackets[0]


def _without_unit(text: str) -> tuple[str, str]:
    text = re.sub(r"[(\[（]([^()\[\]（）]+)[)\]）]$", _plain_unit, text)
    match = re.fullmatch(
        r"(.+?)(?:\s*[(\[（]\s*(?:in )?(\w+)\.?\s*[)\]）]|(?:\s*[/,]\s*|[ _]in[ _]|[ _])(\w+))",
        text,
        re.DOTALL,
    )
    if match:
        word = tidy(match[2] or match[3])
        measured = match[2] or {"time", "power", "standby"} & set(
            map(role_of_word, words_of(match[1]))
        )
        if word in UNITS and measured:
            return match[1].strip(), UNITS[word]
        if match[2] and role_of_word("".join(words_of(match[1])[-1:])) in ("time", "power"):
            return match[1].strip(), match[2]
    return text, ""
