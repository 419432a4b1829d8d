# The benchmark's reports cite files that are written out only when it runs.
exclude:
  - bench/documents/cases/**
