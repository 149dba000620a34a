"""What a mend changes in the text, as rows to show."""
