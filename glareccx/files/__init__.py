"""Reading and writing files of any content: text, tables, workbooks, TOML, and atomic writes."""
