" The header of a graph or constraint file. Elsewhere, schema is a name like any other.
scriptencoding utf-8

syntax match goodlspKeyword /\v<schema\ze\s*["“]/
