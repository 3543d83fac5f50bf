" GRAL constraints.
if exists('b:current_syntax')
  finish
endif

runtime syntax/goodlsp/gral.vim
runtime syntax/goodlsp/binding.vim
runtime syntax/goodlsp/tokens.vim

let b:current_syntax = 'gral'
