" GOOD schema grammars.
if exists('b:current_syntax')
  finish
endif

syntax match goodlspFunction /\v^\s*\zs\k+%(\s+\k+)*\ze\s*:/
syntax keyword goodlspKeyword description identifier list string
runtime syntax/goodlsp/tokens.vim

let b:current_syntax = 'goodg'
