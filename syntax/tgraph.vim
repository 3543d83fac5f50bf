" TGraphs.
if exists('b:current_syntax')
  finish
endif

runtime syntax/goodlsp/binding.vim
syntax match goodlspOperator /->\|[-=]/
syntax match goodlspAttribute /\v<\k+\ze\s*\=/
syntax match goodlspType /\v%(:\s*)@<=\K\k*\ze\s*[;{]|%(-\s*)@<=\k+\ze\s*-\>/
syntax match goodlspKeyword /\v%(^\s*|;\s*)@<=graph\ze\s*\{|<%(order|in|out)\ze\s+%(\k|`)%(\k*\s*-)@!/
syntax keyword goodlspBoolean true false
runtime syntax/goodlsp/tokens.vim

let b:current_syntax = 'tgraph'
