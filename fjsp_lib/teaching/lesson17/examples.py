"""The template's shop, as three other people might have typed it."""

from fjsp_lib.files.loading import Upload
from fjsp_lib.files.template import template_bytes

_TEMPLATE = template_bytes(".csv")

EXAMPLES = {
    "the template": Upload("my-shop.csv", _TEMPLATE),
    "0 for can't": Upload("zeros.csv", _TEMPLATE.replace(b",-", b",0")),
    "99 for can't": Upload("nines.csv", _TEMPLATE.replace(b",-", b",99")),
    "a slip in a name": Upload("slip.csv", _TEMPLATE.replace(b"Shelf,3", b"Shlef,3")),
}
