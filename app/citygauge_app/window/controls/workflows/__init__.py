"""What a command sets going: the questions that it asks, its work, and what it tells afterwards."""
