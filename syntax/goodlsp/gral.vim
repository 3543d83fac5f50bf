" GRAL, which stands in .gral files and among the declarations of .er files.
scriptencoding utf-8

syntax match goodlspOperator /[-+*\/#@|&^?=!<>\\∀∃₁•¬∧∨⇒⇔≠≤≥∈∉⊆⊂∪∩∖→←⇄↔]/
syntax match goodlspConstant /∅/
syntax match goodlspFunction /\v<\k+\ze\(/
syntax match goodlspKeyword /\v<%(constraint|define|path)\ze\s+%(\k|`)/ nextgroup=goodlspFunction skipwhite
syntax match goodlspKeyword /\v<warning\ze\s+constraint>/
syntax match goodlspFunction /\k\+/ contained
syntax keyword goodlspKeyword forall exists exists1 let if then else pairs simplePairs
syntax keyword goodlspOperator not and or in notin subseteq subset union inter div mod
syntax keyword goodlspConstant this graph
syntax keyword goodlspBoolean true false
syntax match goodlspType /\v<%(bool|int|real|string)>\(@!|<%(set|list|map)\ze\</
