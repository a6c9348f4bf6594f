"""Saving shops, results, schedules and figures, in the format that an extension names."""

from fjsp_lib.export.saving import check_target, file_content, save

__all__ = ["check_target", "file_content", "save"]
