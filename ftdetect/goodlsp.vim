" Each filetype is named after its extension, which matches in any letter case (\c).
" Unlike :setfiletype, this overrides what the built-in detection has guessed.
for s:name in ['good', 'goodg', 'goodi', 'er', 'tgraph', 'gral', 'progres', 'tg']
  execute 'autocmd BufRead,BufNewFile *.' . s:name . '\c setlocal filetype=' . s:name
endfor
unlet s:name
