" JGraLab's schemas and graphs.
if exists('b:current_syntax')
  finish
endif

syntax match goodlspKeyword /\v<%(TGraph|Schema|Graph|Package|Comment|abstract|from|to|role|aggregation)>/
syntax match goodlspKeyword /\v<%(%(Graph|Vertex|Edge)Class|%(Enum|Record)Domain)>/ nextgroup=goodlspType skipwhite
syntax match goodlspType /\v%(\d+\s+)?%(\k|\.)+/ contained contains=goodlspNumber
syntax keyword goodlspType Boolean Integer Long Double String List Set Map
syntax keyword goodlspConstant none shared composite n u NaN Infinity
syntax keyword goodlspBoolean t f
runtime syntax/goodlsp/tokens.vim

let b:current_syntax = 'tg'
