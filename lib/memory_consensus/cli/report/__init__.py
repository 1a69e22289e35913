"""The page behind `memory-consensus report`: its sections, their pictures, and its file."""
