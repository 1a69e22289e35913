format: jb-book
root: book/index
parts:
  - caption: The idea and the answer
    chapters:
      - file: book/model/model
      - file: book/results/corollary-2
  - caption: How it is proved
    chapters:
      - file: book/model/map
      - file: book/results/lemma-5
      - file: book/results/theorem-1
      - file: book/results/theorem-2
      - file: book/results/corollary-1
  - caption: Lemmas that you may skip
    chapters:
      - file: book/results/lemma-1
      - file: book/results/lemma-2
      - file: book/results/lemmas-3-4
      - file: book/results/lemma-6
  - caption: The paper's figures
    chapters:
      - file: book/discussion/families
      - file: book/discussion/unbalanced
      - file: book/discussion/depth
      - file: book/discussion/pair
      - file: book/discussion/scale-free
  - caption: The verdicts
    chapters:
      - file: book/errata
      - file: book/ledger
  - caption: Beyond the paper (optional)
    chapters:
      - file: book/beyond/closed-form
      - file: book/beyond/any-alpha
      - file: book/beyond/stability-region
      - file: book/beyond/best-gain
      - file: book/beyond/noise-speed
      - file: book/practice/large-networks
      - file: book/beyond/fading-memory
      - file: book/beyond/comparing-rules
      - file: book/beyond/real-links
  - caption: Use it
    chapters:
      - file: book/practice/explorer
      - file: book/practice/your-network
      - file: book/practice/files
      - file: book/practice/reference
        sections:
          - file: book/practice/upgrading
      - file: book/practice/rerun
      - file: book/model/notation
      - file: book/references
