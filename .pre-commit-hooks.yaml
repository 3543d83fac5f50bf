- id: goodlsp-check
  name: goodlsp check
  description: Check graph schemas, graphs and constraints.
  language: golang
  entry: goodlsp check
  files: (?i)\.(er|good|goodg|goodi|gral|progres|tg|tg\.gz|tgraph)$
  # A change to a schema or a constraint can break a graph that did not change.
  pass_filenames: false

- id: goodlsp-fmt
  name: goodlsp fmt
  description: Lay out graph schemas, graphs and constraints in one style.
  language: golang
  entry: goodlsp fmt -w --
  files: (?i)\.(er|good|goodg|goodi|gral|progres|tg|tg\.gz|tgraph)$
