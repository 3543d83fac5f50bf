" The tokens and highlight groups that all notations share. Of two items that start at one
" place the later wins, so a notation loads this last: a comment then beats the operator /.
scriptencoding utf-8

syntax match goodlspNumber /\v<\d+%(\.\d+)?%([eE][-+]?\d+)?>/
syntax match goodlspQuotedName /`[^`]*`/
syntax match goodlspEscape /\v\\%(u\x{4}|.)/ contained
syntax region goodlspString start=/["“]/ skip=/\\./ end=/["”]\|$/ contains=goodlspEscape
syntax keyword goodlspTodo TODO FIXME contained
syntax match goodlspDirective /goodlsp:ignore\>/ contained
syntax cluster goodlspInComment contains=goodlspTodo,goodlspDirective,@Spell
syntax region goodlspComment start=+//+ end=/$/ contains=@goodlspInComment
syntax region goodlspComment start=+/\*+ end=+\*/+ contains=@goodlspInComment
syntax sync minlines=200

highlight default link goodlspAttribute Identifier
highlight default link goodlspBoolean Boolean
highlight default link goodlspComment Comment
highlight default link goodlspConstant Constant
highlight default link goodlspDirective SpecialComment
highlight default link goodlspEscape SpecialChar
highlight default link goodlspFunction Function
highlight default link goodlspKeyword Keyword
highlight default link goodlspNumber Number
highlight default link goodlspOperator Operator
highlight default link goodlspString String
highlight default link goodlspTodo Todo
highlight default link goodlspType Type
