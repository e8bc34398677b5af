# The hook for https://pre-commit.com. It runs the inlay that is on the PATH: see docs/mistakes.md.
- id: inlay-lint
  name: inlay --lint
  description: Find mistakes in every branch of Jinja templates, without rendering them.
  entry: inlay --lint
  language: system
  files: (?i)\.(j2|jinja2?|tpl)$
  # One run sees all the templates, and so knows which of them are included by others.
  require_serial: true
