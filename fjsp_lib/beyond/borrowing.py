"""`@compiled_borrowing`, for the small functions that a search calls millions of times."""

from fjsp_lib.compilation import Function, compiled_unchecked


def compiled_borrowing(function: Function) -> Function:
    """Compile a function that only borrows its arrays: it makes none, and returns none.

    Numba otherwise counts references to each of a plan's arrays at every call, which takes twice
    as long as the search itself.
    """
    dispatcher = compiled_unchecked(function)
    getattr(dispatcher, "targetoptions", {})["_nrt"] = False
    return dispatcher
