"""From what a reader noted to a batch: links, placements and Tins."""
