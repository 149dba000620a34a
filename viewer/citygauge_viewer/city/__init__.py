"""What is open: the tables of a city, how batches enter them, and searching and comparing them. It needs no VTK."""
