runtime ftplugin/goodlsp/options.vim
setlocal comments=:// matchpairs+=<:>
