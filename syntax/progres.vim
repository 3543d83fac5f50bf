" PROGRES graph schemes.
if exists('b:current_syntax')
  finish
endif

syntax match goodlspOperator /[-+*\/#&|?=<>]\|:=/
syntax match goodlspKeyword /\v<%(node[-_ ]%(class|type)|edge[-_ ]type|is[-_ ]a|instance[-_ ]of|path)>/ nextgroup=goodlspType skipwhite
syntax match goodlspType /\k\+/ contained
syntax match goodlspType /\v<%(string|integer|real|boolean)>/
syntax match goodlspFunction /\v<%(string|card)\ze\s*\(/
syntax keyword goodlspKeyword intrinsic derived redef end valid
syntax keyword goodlspOperator and or not
syntax keyword goodlspConstant self
syntax keyword goodlspBoolean true false
runtime syntax/goodlsp/tokens.vim

let b:current_syntax = 'progres'
