version: 2
project_name: goodlsp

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
    files: [LICENSE, README*, docs, examples]

nfpms:
  - formats: [deb]
    section: devel
    license: MIT
    maintainer: The goodlsp authors
    homepage: https://github.com/goodlsp/goodlsp
    description: Language server and checker for graph schemas, graphs and constraints
    contents:
      - { src: LICENSE, dst: /usr/share/doc/goodlsp/copyright }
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
