" The default tokens. The server's semantic tokens follow a file's own.
if exists('b:current_syntax')
  finish
endif
syntax case ignore

syntax match ratOperator /[+.*]/
syntax match ratDelimiter /[(),]/
syntax match ratWeight /{[^{}]*}/
syntax match ratName /\$\k\+/

syntax match ratKeyword /^\%(weights\|atoms\)\ze\s/ nextgroup=ratType skipwhite
syntax match ratType /\w\+/ contained
syntax match ratKeyword /^\%(alphabet\|tokens\)\ze\s/ nextgroup=ratLetters
syntax match ratLetters /\s.*/ contained contains=ratComment
syntax match ratKeyword /^let\ze\s/ nextgroup=ratDefinition skipwhite
syntax match ratDefinition /\k\+/ contained

syntax region ratStatement matchgroup=ratKeyword start=/^\%(assert\|import\)\ze\s/ end=/^\ze\S/
      \ contains=ratOperator,ratDelimiter,ratWeight,ratName,ratRelation,ratString,ratComment
syntax match ratRelation /\s\@1<=\%(from\|in\|not\|weighs\)\ze\s\|[=!<]=/ contained
syntax region ratString start=/"/ skip=/\\./ end=/"/ oneline contained
syntax match ratComment +//.*+ contains=@Spell

highlight default link ratComment Comment
highlight default link ratDefinition Identifier
highlight default link ratDelimiter Delimiter
highlight default link ratKeyword Keyword
highlight default link ratLetters String
highlight default link ratName Identifier
highlight default link ratOperator Operator
highlight default link ratRelation Keyword
highlight default link ratString String
highlight default link ratType Type
highlight default link ratWeight Number

let b:current_syntax = 'rat'
