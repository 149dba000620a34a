"""Later versions of features, and what differs between two of them."""
