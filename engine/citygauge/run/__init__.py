"""From paths to pieces, through the workers, to verdicts and events."""
