"""From typed edits to changes in the text of some whole members."""
