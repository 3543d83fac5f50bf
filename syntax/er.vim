" ER specifications.
if exists('b:current_syntax')
  finish
endif

runtime syntax/goodlsp/gral.vim
syntax match goodlspAttribute /\v%([{;]\s*|^\s*)@<=\k+\ze\s*:/
syntax match goodlspKeyword /\v<%(abstract|as)\ze\s+%(\k|`)|<%(enum|record)\ze\s*\{/
syntax match goodlspKeyword /\v<%(spec|domain|entity|relationship|aggregation|composition|isA)\ze\s+%(\k|`)/ nextgroup=goodlspType skipwhite
syntax match goodlspType /\k\+/ contained
runtime syntax/goodlsp/tokens.vim

let b:current_syntax = 'er'
