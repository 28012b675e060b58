" Highlighting for MLPolyR.
if exists('b:current_syntax') | finish | endif
let b:current_syntax = 'mlpolyr'

syntax iskeyword a-z,A-Z,48-57,_,'
syntax sync fromstart
syntax keyword mlpolyrKeyword and andalso as case cases default else end fn fun handle handling if in isnull let match
syntax keyword mlpolyrKeyword module not of orelse raise rehandle rehandling template then try unhandle val where with without
syntax match mlpolyrKeyword /\<\(type\|signature\)\ze\s\+\k\+\s*\(=[^=>]\|=$\|(\s*'\)/
syntax match mlpolyrKeyword /\<foreign\ze\s*"[^"]*"\s*:[^:=]/
syntax keyword mlpolyrConstant true false nocases
syntax match mlpolyrConstant /\<\(0x\x\+\|\d\+\)\>/
syntax match mlpolyrType /`\k\+\|\<'\k\+/
syntax match mlpolyrEscape /\\\(x\x\x\|u{\x\+}\|.\)/ contained
syntax region mlpolyrString start=/#\?"/ end=/"\|$/ contains=mlpolyrEscape
syntax match mlpolyrAnnotation /@\(when\|if\)\>/ nextgroup=mlpolyrFormula skipwhite skipempty
syntax region mlpolyrFormula matchgroup=mlpolyrAnnotation start=/(/ skip=/"\([^"\\]\|\\.\)*"/ end=/)/ contained contains=mlpolyrFormula
syntax region mlpolyrComment start=/(\*/ end=/\*)/ contains=mlpolyrComment,@Spell

highlight default link mlpolyrKeyword Keyword
highlight default link mlpolyrConstant Constant
highlight default link mlpolyrType Type
highlight default link mlpolyrEscape SpecialChar
highlight default link mlpolyrString String
highlight default link mlpolyrAnnotation PreProc
highlight default link mlpolyrFormula PreProc
highlight default link mlpolyrComment Comment
