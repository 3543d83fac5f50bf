runtime ftplugin/goodlsp/options.vim
setlocal matchpairs+=<:>
