"""Shops as tables: CSV and other delimited text, workbooks and DataFrames.

`sheets` and `workbooks` give cells, `finding` finds the tables among them, `columns` gives each
column its role, `grouping` gathers rows into jobs, and `times` and `powers` read the numbers.
"""
