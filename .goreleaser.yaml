version: 2
project_name: goodlsp

before:
  hooks: [make release-files]

builds:
  - main: ./cmd/goodlsp
    env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    ldflags: ["-s -w -X main.version={{ .Version }}"]
    mod_timestamp: "{{ .CommitTimestamp }}"
    hooks:
      post:
        # The extension holds the server. VS Code has names of its own for two of the platforms' parts.
        - dir: vscode-extension
          env:
            - 'TARGET={{ replace .Os "windows" "win32" }}-{{ replace .Arch "amd64" "x64" }}'
          cmd: >-
            npm run package -- --target {{ .Env.TARGET }} --binary "{{ .Path }}" --version {{ .Version }}
            --out ../dist/goodlsp_{{ .Version }}_{{ .Env.TARGET }}.vsix

archives:
  - formats: [tar.gz]
    format_overrides:
      - goos: windows
        formats: [zip]
    wrap_in_directory: true
    files:
      - LICENSE
      - README*
      - docs
      - examples
      - { src: bin/release/THIRD_PARTY_LICENSES, strip_parent: true }
      - { src: bin/release/goodlsp.*, dst: completions, strip_parent: true }

nfpms:
  - formats: [deb]
    section: devel
    priority: optional
    license: MIT
    maintainer: The goodlsp authors
    homepage: https://github.com/goodlsp/goodlsp
    description: Language server and checker for graph schemas, graphs and constraints
    contents:
      - { src: LICENSE, dst: /usr/share/doc/goodlsp/copyright }
      - { src: bin/release/THIRD_PARTY_LICENSES, dst: /usr/share/doc/goodlsp/THIRD_PARTY_LICENSES }
      - { src: bin/release/goodlsp.bash, dst: /usr/share/bash-completion/completions/goodlsp }
      - { src: bin/release/goodlsp.zsh, dst: /usr/share/zsh/vendor-completions/_goodlsp }
      - { src: bin/release/goodlsp.fish, dst: /usr/share/fish/vendor_completions.d/goodlsp.fish }
      - { src: README.md, dst: /usr/share/doc/goodlsp/README.md }
      - { src: docs, dst: /usr/share/doc/goodlsp/docs, type: tree }
      - { src: examples, dst: /usr/share/doc/goodlsp/examples, type: tree }

checksum:
  extra_files:
    - glob: dist/*.vsix

snapshot:
  version_template: "{{ incpatch .Version }}-{{ .ShortCommit }}"

release:
  extra_files:
    - glob: dist/*.vsix
