" GOOD instance strings.
if exists('b:current_syntax')
  finish
endif

runtime syntax/goodlsp/binding.vim
syntax match goodlspType /\v<\k+\ze_\k/
syntax match goodlspAttribute /\v%(\<\s*)@<=\k+>%(\s*:)@!/
runtime syntax/goodlsp/tokens.vim

let b:current_syntax = 'goodi'
