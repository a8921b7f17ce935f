- id: kleene-check
  name: kleene check
  description: Checks rational expressions, FSM XML automata and their assertions. Needs kleene on PATH.
  entry: kleene check --skip-other-xml
  language: system
  files: \.(rat|xml|fsmxml)$
  require_serial: true
- id: kleene-fmt
  name: kleene fmt
  description: Formats rational expressions and FSM XML automata. Needs kleene on PATH.
  entry: kleene fmt
  language: system
  files: \.(rat|xml|fsmxml)$
  require_serial: true
