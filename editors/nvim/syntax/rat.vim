" The default tokens. The server's semantic tokens follow a file's own.
if exists('b:current_syntax')
  finish
endif
syntax case ignore

syntax match ratOperator /[-+.*&~?|∪∩·∘⁺]\|\^\d*/
syntax match ratConstant /\C[ελΛ∅Σ]/
syntax match ratClass /\[\%([^][\\]\|\\.\)\+\]\|\\./
syntax match ratCall /@[[:alnum:]_-]\+\ze\s*(/
syntax match ratDelimiter /[(),]/
syntax match ratWeight /{[^{}]*}/
syntax match ratName /\$\k\+/

syntax match ratKeyword /^\%(weights\|atoms\|notation\)\ze\s/ nextgroup=ratType skipwhite
syntax match ratType /[[:alnum:]-]\+/ contained
syntax match ratKeyword /^\%(alphabet\|tokens\)\ze\s/ nextgroup=ratLetters
syntax match ratLetters /\s.*/ contained contains=ratComment
syntax match ratKeyword /^let\ze\s/ nextgroup=ratDefinition skipwhite
syntax match ratDefinition /\k\+/ contained

syntax region ratStatement matchgroup=ratKeyword start=/^\%(assert\|import\)\ze\s/ end=/^\ze\S/
      \ contains=@ratExpression,ratRelation
syntax match ratRelation /\s\@1<=\%(from\|in\|not\|weighs\)\ze[[:space:]@]\|[=!]=\|[<>]=\?/ contained
syntax region ratString start=/"/ skip=/\\./ end=/"/ oneline
syntax cluster ratExpression
      \ contains=ratOperator,ratConstant,ratClass,ratCall,ratDelimiter,ratWeight,ratName,ratString,ratComment

syntax region ratBlock matchgroup=ratKeyword start=/^automaton\ze\s\+\k/ end=+^\ze\%(//\)\@!\S+
      \ contains=ratState,ratLineKeyword,ratArrow,ratLabel,ratString,ratComment
syntax match ratState /\k\+/ contained
syntax match ratLineKeyword /^\s\+\%(initial\|final\|state\)\>\%(\s*->\)\@!\|\<at\ze\s\+[-+.0-9]/ contained
syntax match ratArrow /->/ contained
syntax region ratLabel matchgroup=ratDelimiter start=/:/ end=/$/ contained contains=@ratExpression
syntax match ratComment +//.*+ contains=@Spell

highlight default link ratArrow Operator
highlight default link ratCall Function
highlight default link ratClass Character
highlight default link ratComment Comment
highlight default link ratConstant Constant
highlight default link ratDefinition Identifier
highlight default link ratDelimiter Delimiter
highlight default link ratKeyword Keyword
highlight default link ratLetters String
highlight default link ratLineKeyword Keyword
highlight default link ratName Identifier
highlight default link ratOperator Operator
highlight default link ratRelation Keyword
highlight default link ratState Identifier
highlight default link ratString String
highlight default link ratType Type
highlight default link ratWeight Number

" A block can start far above the screen.
syntax sync minlines=500

let b:current_syntax = 'rat'
