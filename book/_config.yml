# Build with `python book/build.py`. Paths are from the project's root, which is the book's source
# folder, so that the pages are made from the very notebooks that students run.
title: Scheduling with NSGA-III
author: the fjsp-kit contributors
copyright: "2026"

only_build_toc_files: true
exclude_patterns: [".*", "**.py", "**/__pycache__", "book/_build", "fjsp_lib", "tests"]

execute:
  execute_notebooks: cache # build.py empties the cache, unless it is given --changed
  run_in_temp: true # a lesson that writes a file leaves nothing in notebooks/
  timeout: 600
  stderr_output: remove # progress bars, and the note that the library is compiling

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]

latex:
  use_jupyterbook_latex: false

sphinx:
  local_extensions:
    lesson_pages: _ext
    api_pages: _ext
  recursive_update: true
  config:
    # Jupyter Book's own list, without sphinx_thebe, which logs an error on every lesson's page.
    extensions:
      - sphinx_togglebutton
      - sphinx_copybutton
      - myst_nb
      - jupyter_book
      - sphinx_comments
      - sphinx_external_toc
      - sphinx_design
      - sphinx_book_theme
      - sphinx-mathjax-offline
      - sphinx.ext.autodoc
      - sphinx.ext.napoleon
      - lesson_pages
      - api_pages
    language: en
    myst_heading_anchors: 3
    html_static_path: [book/_static]
    html_css_files: [book.css]
    html_theme_options:
      navbar_persistent: [] # the sidebar has a search box already
    # The pages have no kernel, so a widget shows its picture, and no widget code is fetched.
    nb_ipywidgets_js: {}
    nb_mime_priority_overrides: [[html, "application/vnd.jupyter.widget-view+json", null]]
    nb_merge_streams: true
    nb_execution_show_tb: true
    autodoc_typehints: none
    autodoc_preserve_defaults: true
    autodoc_member_order: bysource
    add_module_names: false
    napoleon_use_ivar: true
    toc_object_entries_show_parents: hide
