" Highlighting for .fa files. Where two rules match at one place, the later one wins.
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,192-255
syntax sync minlines=200

let s:functions = ['reverse', 'prefixes', 'suffixes', 'factors', 'shuffle', 'left_quotient', 'right_quotient', 'map', 'unmap', 'search',
      \ 'reaching', 'accepted_from']
let s:properties = ['empty', 'universal', 'finite', 'infinite', 'deterministic', 'complete', 'minimal',
      \ 'a dfa', 'an nfa', 'a regex', 'a grammar', 'epsilon-free', 'regular']
let s:condition_words = ['in', 'not', 'contains', 'contain', 'starts', 'start', 'ends', 'end', 'with', 'has', 'have', 'subsequence', 'does', 'is',
      \ 'even', 'odd', 'divisible', 'by', 'prime', 'and', 'or', 'implies', 'iff', 'every', 'some', 'no',
      \ 'prefix', 'suffix', 'substring', 'run', 'position', 'mod', 'of']

let s:name = '\%(\k\+[''′]*\|''\%([^''\\]\|\\.\)*''\)'
let s:name_end = '\%(\k\|[''′]\)\@!'
let s:arrow = '\%(->\|→\|⟶\)'
" Keywords are keywords only at the start of a statement, and only if the statement is no transition.
let s:first = '\%(\%(^\|[;{]\)\s*\)\@40<='
let s:no_arrow = '\%(\s*,\|\%(\%(' . s:name . '\|[^;#]\)\@>\)\{-}' . s:arrow . '\)\@!'
" The arrows of `map(…)` make no transition.
let s:no_rule = '\%([^;#(]*' . s:arrow . '\)\@!'
let s:before_item = 'end=`^\s*\%(dfa\|nfa\|partial\|grammar\|regex\|let\|assert\|import\|proof\)\s' . s:no_rule . '`me=s-1'

" The backtracking engine is many times faster at looking along a long line.
function! s:match(group, pattern, options = '') abort
  execute 'syntax match' a:group '`\%#=1' . a:pattern . '`' a:options
endfunction

" Names, words and expressions. A name is matched so that its primes open no quote.
syntax match faName /\k\+['′]*/
syntax match faOperator /[-|&~*+?∪∩¬∖∗⁺<>=≡≠⊆⊇]\|[!=<>]=/
syntax match faRepeat /\^\d\+\|\%(\k\|[])"'/$]\)\@4<={\d\+\%(,\s*\d*\)\=}/
syntax match faDelimiter /[,;]/
call s:match('faArrow', s:arrow)
call s:match('faReserved', '\%(eps\|any\|empty\|else\|[εϵλΣ]\)' . s:name_end . '\|∅')
call s:match('faFunction', '\<\%(' . join(s:functions, '\|') . '\)\ze\s*(')
syntax match faEscape /\\\%(u{\x\+}\|.\)/ contained
syntax region faQuotedName start=/'/ end=/'\|$/ contains=faEscape
syntax region faWord start=/"/ end=/"\|$/ contains=faEscape
syntax region faClass start=/\[^\=]\=/ end=/]\|$/ contains=faPatternEscape,faPosixClass
syntax match faPosixClass /\[:^\=\a\+:]/ contained
syntax cluster faExpression contains=faName,faOperator,faRepeat,faDelimiter,faArrow,faReserved,faFunction,
      \faQuotedName,faWord,faClass,faPattern,faDollars,faDescription

" Programmer's regexes.
syntax region faPattern matchgroup=faRegexDelimiter start=+/+ end=+/\a*\|$+
      \ contains=faClass,faPatternEscape,faPatternOperator
syntax match faPatternEscape /\\\%([pPux]{[^}]*}\|[pP]\a\|x\x\x\|u\x\{4}\|\o\{1,3}\|.\)/ contained
syntax match faPatternOperator /[|*+?.^$)]\|{\d*,\=\d*}\|(\%(?\%(P\=<\w\+>\|[-a-z]*:\)\)\=/ contained

" Textbook regexes, with LaTeX's spellings.
syntax match faTextbookOperator /[-|+&~*?(){},∪∩∖·⋅∘¬∗⁺⁰¹²³⁴⁵⁶⁷⁸⁹]\|\^\s*\%({[^{}]*}\|\\\a\+\|[*+∗[:digit:]]\)/ contained
syntax match faTextbookEscape /\\\%(u{\x\+}\|[ntr]\a\@!\|\A\)/ contained
syntax match faTextbookOperator /\\\%([{}]\|\%(cup\|mid\|vert\|cap\|\%(small\)\=setminus\|cdot\|circ\|sim\|neg\|lnot\|overline\|bar\|ast\|star\|[lr]brace\)\a\@!\)/ contained
syntax match faTextbookAtom /[εϵλ∅ØΣ]\|\\\%(\%(var\)\=epsilon\|lambda\|emptyset\|varnothing\|Sigma\)\a\@!/ contained
syntax match faLatexLayout /\\\%([,;:! ]\|\%(left\|right\|middle\|[bB]igg\=[lr]\=\|q\=quad\|\%(thin\|en\)\=space\|displaystyle\|math\a\a\|text\%(\a\a\)\=\)\a\@!\)/ contained
call s:match('faNamedSymbol', '<' . s:name . '>', 'contained')
syntax cluster faTextbook contains=faTextbookOperator,faTextbookEscape,faTextbookAtom,faLatexLayout,faNamedSymbol,faClass
syntax region faDollars matchgroup=faRegexDelimiter start=/\z(\$\$\=\)/ end=/\z1\|$/ contains=@faTextbook
syntax region faFormula start=+[^[:space:]/$#;]\@=+ end=/\ze[#;]\|$/ contained contains=@faTextbook

" Descriptions. A brace opens one if a bar or a colon follows its shape, or if it ends a line after an operator.
let s:shape = '\s*[^[:space:]|]\@=\%([^{}|:∣;#]\|{[^{}]*}\)\{-,80}\%([|:∣]\|\\mid\)'
execute 'syntax region faDescription matchgroup=faDelimiter'
      \ 'start=`\%#=1\%(\<\%([dn]fa\|grammar\)\s\+\S\+\s*\)\@60<!\\\={\ze' . s:shape . '`'
      \ 'start=`\%([=|&(]\s*\)\@8<=\\\={\ze\s*\%(#\|$\)` end=`\\\=}` matchgroup=NONE' s:before_item 'contains=@faCondition'
execute 'syntax region faBraces matchgroup=faDelimiter start=`\\\={` end=`\\\=}` matchgroup=NONE' s:before_item
      \ 'contained contains=@faCondition'
syntax match faSign /[:^%!∈∉∧∨⇒⇔∀∃≤≥∣]\|\\\a\+/ contained
syntax match faIndex /\%(\k\|)\)\@4<=\[/ contained
call s:match('faConditionWord', '\<\%(' . join(s:condition_words, '\|') . '\)' . s:name_end, 'contained')
syntax match faMeasure /\<\%(count\|value\|abs\|min\|max\)\ze\s*(/ contained
syntax cluster faCondition contains=faName,faOperator,faDelimiter,faReserved,faFunction,faQuotedName,faWord,faClass,
      \faPattern,faDollars,faBraces,faSign,faIndex,faConditionWord,faMeasure,faComment

" Items.
call s:match('faDefinition', s:name, 'contained')
call s:match('faKeyword', s:first . '\%(partial\s\+dfa\|dfa\|nfa\)\ze\s\+' . s:name . '\s*\%({\|#\|$\)',
      \ 'nextgroup=faDefinition skipwhite')
call s:match('faKeyword', s:first . 'let\ze\s\+' . s:name . '\s*=', 'nextgroup=faDefinition skipwhite')
call s:match('faKeyword', s:first . 'regex\ze\s\+' . s:name . '\s*=', 'nextgroup=faRegexName skipwhite')
call s:match('faRegexName', s:name, 'contained nextgroup=faRegexEquals skipwhite')
syntax match faRegexEquals /=/ contained nextgroup=faFormula skipwhite
call s:match('faKeyword', s:first . '\%(start\|accept\|states\)' . s:name_end . s:no_arrow)
call s:match('faKeyword', s:first . 'alphabet' . s:name_end . s:no_arrow, 'nextgroup=faAlphabetName skipwhite')
call s:match('faAlphabetName', '\%(ascii\|unicode\)\ze\s*\%([;#}]\|$\)', 'contained')
call s:match('faImport', s:first . 'import' . s:no_arrow . '\ze\s*"', 'nextgroup=faPath skipwhite')
syntax region faPath start=/"/ end=/"\|$/ contained contains=faEscape nextgroup=faImportAs skipwhite
syntax match faImportAs /as\>/ contained nextgroup=faDefinition skipwhite

" Claims, which may go on for several lines.
execute 'syntax region faClaim matchgroup=faKeyword'
      \ 'start=`' . s:first . 'assert' . s:name_end . s:no_rule . '`'
      \ 'matchgroup=NONE end=`;\|^\s*alphabet\>`me=s-1 end=`^$`' s:before_item
      \ 'contains=@faExpression,faVerb,faBy,faComment'
call s:match('faVerb', '\%(\<assert\s\+\|[.|&(,]\s*\)\@20<!\<\%(accepts\|rejects\)' . s:name_end, 'contained')
call s:match('faVerb', '\<is\%(\s\+not\)\=\s\+\%(' . join(s:properties, '\|') . '\)\>', 'contained')
syntax match faVerb /\<\%(states\|pumping_length\)\ze\s*(/ contained
syntax match faVerb /\<is\s\+\%(subsets\|product\|classes\)\s\+of\>/ contained

" Proofs, after `by` or with a name.
call s:match('faKeyword', s:first . 'proof\ze\s\+' . s:name . '\s*=', 'nextgroup=faProofName skipwhite')
call s:match('faProofName', s:name, 'contained nextgroup=faProofEquals skipwhite')
syntax match faProofEquals /=/ contained nextgroup=faProof skipwhite skipnl
syntax match faBy /\%(\<regular\s\+\)\@20<=by\>/ contained nextgroup=faProof skipwhite
syntax region faProof matchgroup=faKeyword start=/\%(pumping\|fooling\)\>/ matchgroup=NONE end=/\ze[#;]\|$/ contained
      \ contains=faName,faOperator,faSign,faReserved,faQuotedName,faWord,faProofWord
syntax match faProofWord /\<\%(times\|with\)\>/ contained

" Transition tables.
syntax region faRow start=/^\s*\ze|/ end=/$/ contains=@faExpression,faBar,faMarker,faComment
syntax match faBar /|\%(\s*:\=-\{2,}:\=\s*\ze|\)\=/ contained
call s:match('faMarker', s:arrow . '\|[*∗]', 'contained')

" Grammars. A block whose brace is missing ends at the next item.
call s:match('faKeyword', s:first . 'grammar\ze\s\+' . s:name . '\s*\%({\|#\|$\)', 'nextgroup=faGrammarName skipwhite')
call s:match('faGrammarName', s:name, 'contained nextgroup=faGrammar skipwhite skipempty')
execute 'syntax region faGrammar start=`{` end=`}`' s:before_item 'contained'
      \ 'contains=faLeftSide,faRightSide,faGrammarAlphabet,faDelimiter,faComment'
call s:match('faLeftSide', s:name . '\ze\s*' . s:arrow, 'contained')
execute 'syntax region faRightSide matchgroup=faArrow start=`' . s:arrow . '` matchgroup=faTextbookOperator start=`|`'
      \ 'matchgroup=NONE skip=`|\s*\n` end=`\ze[#;}]\|$` contained contains=@faTextbook,faVariable,faQuotedName'
syntax match faVariable /\u[0-9₀-₉_]*['′]*/ contained
execute 'syntax region faGrammarAlphabet matchgroup=faKeyword start=`\<alphabet' . s:name_end . s:no_arrow . '`'
      \ 'matchgroup=NONE end=`\ze[#;}]\|$` contained contains=@faExpression,faSymbolSet'
syntax region faSymbolSet start=/{/ end=/}/ contained contains=@faExpression,faComment

syntax match faComment /#.*/ contains=faAllow,@Spell
syntax match faAllow /#\s*\zsallow:.*/ contained contains=@NoSpell

highlight default link faAllow SpecialComment
highlight default link faAlphabetName faReserved
highlight default link faArrow faOperator
highlight default link faBar faDelimiter
highlight default link faBy faKeyword
highlight default link faClass Character
highlight default link faComment Comment
highlight default link faConditionWord faKeyword
highlight default link faDefinition Type
highlight default link faDelimiter Delimiter
highlight default link faDollars faRegex
highlight default link faEscape SpecialChar
highlight default link faFormula faRegex
highlight default link faFunction Function
highlight default link faGrammarName faDefinition
highlight default link faImport Include
highlight default link faImportAs faImport
highlight default link faKeyword Keyword
highlight default link faLatexLayout faDelimiter
highlight default link faLeftSide faVariable
highlight default link faMarker Special
highlight default link faMeasure faFunction
highlight default link faNamedSymbol Character
highlight default link faOperator Operator
highlight default link faPath faWord
highlight default link faPattern faRegex
highlight default link faPatternEscape faEscape
highlight default link faPatternOperator faOperator
highlight default link faPosixClass faEscape
highlight default link faProofEquals faOperator
highlight default link faProofName faDefinition
highlight default link faProofWord faKeyword
highlight default link faRegex String
highlight default link faRegexDelimiter Delimiter
highlight default link faRegexEquals faOperator
highlight default link faRegexName faDefinition
highlight default link faRepeat faOperator
highlight default link faReserved Constant
highlight default link faRightSide faRegex
highlight default link faSign faOperator
highlight default link faTextbookAtom faReserved
highlight default link faTextbookEscape faEscape
highlight default link faTextbookOperator faOperator
highlight default link faVariable Identifier
highlight default link faVerb faKeyword
highlight default link faWord String

let b:current_syntax = 'fa'
