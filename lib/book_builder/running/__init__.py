"""The first stage: each chapter runs in a kernel of its own."""
