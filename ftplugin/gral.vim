runtime ftplugin/goodlsp/options.vim
