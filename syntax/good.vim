" GOOD schemas in set notation.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax match goodlspKeyword /\v<%(NPOL|POL|FEL|NFEL|P)\ze\s*\=|𝒫\ze\s*\=|<%(pi|π)\ze\s*\(/
syntax match goodlspType /\v%(\=\s*)@<=string>/
syntax match goodlspOperator /=/
syntax match goodlspConstant /∅/
runtime syntax/goodlsp/tokens.vim

let b:current_syntax = 'good'
