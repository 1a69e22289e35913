format: jb-book
root: book/index
parts:
  - caption: The idea and the answer
    chapters:
      - file: book/model/model
      - file: book/model/from-scratch
      - file: book/results/corollary-2
  - caption: How it is proved
    chapters:
      - file: book/model/map
      - file: book/results/lemma-5
      - file: book/results/theorem-1
      - file: book/results/lemmas
        sections:
          - file: book/results/lemma-1
          - file: book/results/lemma-2
          - file: book/results/lemmas-3-4
          - file: book/results/lemma-6
      - file: book/beyond/closed-form
      - file: book/results/theorem-2
      - file: book/results/corollary-1
      - file: book/results/corollary-2-proof
      - file: book/formal-proofs
  - caption: The paper's figures
    chapters:
      - file: book/discussion/families
      - file: book/discussion/unbalanced
      - file: book/discussion/depth
      - file: book/discussion/pair
      - file: book/discussion/scale-free
  - caption: Index and verdicts
    chapters:
      - file: book/paper-index
        sections:
          - file: book/model/notation
          - file: book/references
      - file: book/errata
      - file: book/ledger
  - caption: Beyond the paper (optional)
    chapters:
      - file: book/beyond/papers-rule
        sections:
          - file: book/beyond/stability-region
          - file: book/beyond/any-alpha
          - file: book/beyond/never-rises
          - file: book/beyond/best-gain
          - file: book/beyond/noise-speed
          - file: book/practice/large-networks
      - file: book/beyond/other-rules
        sections:
          - file: book/beyond/fading-memory
          - file: book/beyond/comparing-rules
          - file: book/beyond/real-links
          - file: book/beyond/open-questions
  - caption: Use it
    chapters:
      - file: book/practice/explorer
      - file: book/practice/your-network
        sections:
          - file: book/practice/files
      - file: book/practice/reference
        sections:
          - file: book/practice/rerun
          - file: book/practice/upgrading
